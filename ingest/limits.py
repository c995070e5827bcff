"""The largest inputs that are read. Each is far above any real book, and is checked before the work starts."""

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 500 * MEGABYTE
MAX_TEXT_BYTES = 50 * MEGABYTE  # a whole book as plain text is about 1.5 MB
MAX_PAGES = 10_000
MAX_PAGE_PIXELS = 100_000_000  # of one picture or scan; an A3 sheet at 600 dpi has 70 million
MAX_UNPACKED_BYTES = 500 * MEGABYTE  # all the parts of a Word file
MAX_WORD_XML_BYTES = 100 * MEGABYTE  # its text and markup, which take ten times their size in memory
MAX_TABLE_CELLS = 50_000  # rulings that would make more on one page are graph paper or hatching
