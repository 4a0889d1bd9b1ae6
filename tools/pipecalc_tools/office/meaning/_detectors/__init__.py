"""Functions that look at a sheet and propose a reading of some cells. They change nothing."""
