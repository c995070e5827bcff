"""File -> slip; book and slips -> the book on each date, with an outcome for each item."""
