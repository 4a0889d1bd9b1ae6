"""One module for each command of `pipecalc`."""
