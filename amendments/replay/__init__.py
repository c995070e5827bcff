"""Replays slips and decisions over an edition. Pure: no clock, file or database."""
