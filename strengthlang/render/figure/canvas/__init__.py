"""Lines, arrows, labels and plots on a page. It knows nothing of problems."""
