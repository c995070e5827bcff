"""The model of a rule book and its slips. No I/O and no third-party imports."""
