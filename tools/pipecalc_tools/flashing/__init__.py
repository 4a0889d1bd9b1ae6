"""Getting firmware, tables and jobs onto a board: over USB, or as one file."""
