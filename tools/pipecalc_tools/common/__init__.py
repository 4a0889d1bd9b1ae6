"""What every other folder uses: errors, the user's language, where files are, and the cache."""
