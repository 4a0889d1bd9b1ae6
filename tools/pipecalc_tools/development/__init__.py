"""For those who work on pipecalc: the benchmark, and the manual's pictures."""
