"""Any kind of file as a flow of paragraphs and rows."""
