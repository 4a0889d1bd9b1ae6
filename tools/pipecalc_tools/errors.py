"""The failure that a command reports as one plain line."""


class UserError(Exception):
    """Something the user can put right. The text names the cause."""
