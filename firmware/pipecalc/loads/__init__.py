"""What hangs on a pipe: fixtures and their tallies, and the notes that travel with a flow."""
