"""Cross-sections, flat with their dimensions or drawn out as bars."""
