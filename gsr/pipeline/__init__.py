"""Joins reading, replay, annotation and the store. The command line and the web pages both call this."""
