"""Firmware of the handheld pipe calculator."""

VERSION = "1.3.0"
