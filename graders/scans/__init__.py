"""Paper exams: from scanned answer slips to a table of answers."""
