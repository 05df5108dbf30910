"""What a structure's figure shows, before anything has a place on the page."""
