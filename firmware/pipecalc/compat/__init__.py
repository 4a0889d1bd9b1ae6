"""What only programs written against earlier releases use. None of it goes on a board.

A module that has moved leaves one `import *` at its old path, which the linker sees through.
"""
