"""Pipe families and their sizes, the fields that describe a pipe, and choosing a size."""
