"""Formulas only: no screen, no file, no pin."""
