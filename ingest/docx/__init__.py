"""The parts of a Word file: its archive, styles, automatic numbering and runs of text."""
