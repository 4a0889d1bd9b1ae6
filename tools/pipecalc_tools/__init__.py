"""The laptop side of pipecalc. It computes nothing itself: it runs the firmware."""

import sys

from pipecalc_tools.moved import FormerNames

sys.meta_path.insert(0, FormerNames())  # first, or a moved folder would give second copies
