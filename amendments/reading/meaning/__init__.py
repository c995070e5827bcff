"""What each item orders."""
