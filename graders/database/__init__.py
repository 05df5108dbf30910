"""What a served exam keeps: its SQLite file, and the records in it."""
