"""Stand-ins for hardware, and helpers that the tests share."""
