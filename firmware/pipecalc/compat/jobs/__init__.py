"""The sizing of releases 1.1 and 1.2, which works on columns of words in integers."""
