"""What only programs written against earlier releases use. No board gets it, and no firmware
imports it. moved.py says which old name leads where.
"""
