import sys

from pipecalc_tools.cli import main

sys.exit(main())
