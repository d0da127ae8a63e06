"""Lists kept as tables: CSV, TSV, xlsx and xls."""
