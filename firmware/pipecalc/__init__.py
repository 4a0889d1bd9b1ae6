"""Firmware of the handheld pipe calculator."""

VERSION = "1.1.0"
