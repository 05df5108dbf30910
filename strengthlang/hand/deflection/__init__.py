"""Displacements and redundant forces, by the work of a unit load."""
