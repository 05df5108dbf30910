"""Section properties and material constants."""
