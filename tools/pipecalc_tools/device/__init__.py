"""The firmware seen from the laptop: compiling it, running it, its keys and its frames."""
