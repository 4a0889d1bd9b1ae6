"""The laptop side of pipecalc. It computes nothing itself: it runs the firmware."""
