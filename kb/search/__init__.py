"""Search: `query` understands what was typed, `ranking` orders the rules, and `hits` gives the answer."""
