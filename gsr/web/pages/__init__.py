"""What anybody may read. Each page is a function of one `Visit`."""
