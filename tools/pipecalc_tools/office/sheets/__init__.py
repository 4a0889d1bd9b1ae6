"""Reading users' spreadsheets: one reader for tables and jobs."""
