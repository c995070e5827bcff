"""Compares the slips that an edition claims to hold with what it prints."""
