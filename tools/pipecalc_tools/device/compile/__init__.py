"""Turning the firmware's sources into the files that a runtime or a board loads."""
