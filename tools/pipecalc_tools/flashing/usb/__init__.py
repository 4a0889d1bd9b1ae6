"""A board on USB."""
