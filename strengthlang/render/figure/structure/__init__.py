"""A scheme on the page: bars, supports, loads and dimensions."""
