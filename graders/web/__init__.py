"""The site that serves an exam to a class."""
