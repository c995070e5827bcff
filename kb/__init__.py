"""The SQLite file: schema, versions and search. The only package that holds SQL."""
