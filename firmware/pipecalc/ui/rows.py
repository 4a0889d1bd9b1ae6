"""A row is (label, value, state). The value has its unit; the state says what kind of row it is."""

PLAIN = 0
GIVEN = 1  # a number that the user can type over
TYPING = 2
DERIVED = 3  # a number that he has left to the tables or the calculation
CHOICE = 4
LONG_CHOICE = 5  # of more than a page
OPENS = 6  # it leads to another screen
COUNTED = 7  # the value is a count, or empty
NAMED = 8  # it holds the user's own text, which is never reworded
DESTRUCTIVE = 9  # an entry of a menu that deletes something
