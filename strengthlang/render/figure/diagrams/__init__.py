"""The solved structure: reactions, internal forces and the deflected shape."""
