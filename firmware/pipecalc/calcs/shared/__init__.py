"""The old paths of modules that have moved: see pipecalc.compat."""
