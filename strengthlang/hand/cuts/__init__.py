"""The cut at which a result is wanted, and the internal forces there."""
