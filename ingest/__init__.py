"""File -> printed blocks -> a tree of provisions."""
