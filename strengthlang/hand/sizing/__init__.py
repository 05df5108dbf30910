"""`smallest`, `largest` and the rounding of their results."""
