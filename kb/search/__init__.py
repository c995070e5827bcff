"""Search: a query is understood in `query`, with the railway's `vocabulary`, and answered in `ranking`."""
