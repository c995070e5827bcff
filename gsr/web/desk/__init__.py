"""What the rules cell may do after signing in."""
