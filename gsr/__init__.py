"""What people touch: the command line, the web pages, the editions, and the pipeline under them."""
