"""The pages for staff and the desk for the rules cell, as a Datasette plugin."""
