"""Firmware of the handheld pipe calculator."""

VERSION = "1.2.0"
