"""Jobs on the laptop: files and reports."""
