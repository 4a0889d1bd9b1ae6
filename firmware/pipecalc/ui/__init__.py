"""General widgets. They know fields and results, and no hydraulics."""
