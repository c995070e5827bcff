"""The language of slips: dates, set phrases, places, labels and instructions."""
