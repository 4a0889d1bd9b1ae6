"""Quantities and names as people write them, in sheets, on the command line and in batches."""
