"""The site that opens an exam folder to its students."""
