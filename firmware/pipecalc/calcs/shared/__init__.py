"""Fields and table look-ups that several calculators share."""
