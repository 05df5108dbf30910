"""Stresses at a point, its state of stress, and the strength theories."""
