"""The lookup tables: from a folder of spreadsheets to a pack."""
