"""Editions, comparisons and reports, as files to print, edit and circulate."""
