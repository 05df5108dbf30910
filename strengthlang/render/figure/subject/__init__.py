"""A problem as its figures read it: the numbers of one variant, and expressions as labels."""
