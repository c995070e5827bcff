"""Scans and photographs, read into the same pages as a text layer gives."""
