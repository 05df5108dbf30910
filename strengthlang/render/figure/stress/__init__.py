"""Stress across a section and at a point."""
