"""The reader of job sheets as release 1.2 had it."""
