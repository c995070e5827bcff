"""Where each item starts and ends."""
