"""Firmware of the handheld pipe calculator."""

VERSION = "1.0.0"
