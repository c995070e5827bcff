"""From a book and an edited copy of it to the items of the slip that turns one into the other."""
