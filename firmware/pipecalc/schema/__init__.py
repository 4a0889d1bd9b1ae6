"""The vocabulary in which calculators are declared."""
