"""PDF files: from the text layer to pages, and from pages to the blocks of a book."""
