"""Sizing a whole installation. docs/installations.md has the method."""
