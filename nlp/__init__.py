"""Text -> references, quantities and defined terms."""
