"""Printed blocks -> a tree of provisions: `lines`, then `heads`, then the `depth` of items, then the `outline`."""
