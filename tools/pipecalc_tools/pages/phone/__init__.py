"""The calculator as a static site for phones."""
