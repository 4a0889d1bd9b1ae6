"""What the words and cells of a user's file mean.

A job sheet is read in one direction. Its tabs cannot be changed. The functions in `_detectors` look
at them and propose readings, each with the cells that it rests on. The resolver picks among those,
or doubts, and knows in the end what every cell became. `_reading` has the order of the steps.
"""
