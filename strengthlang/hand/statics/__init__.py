"""Loads, free bodies, equilibrium and reactions."""
