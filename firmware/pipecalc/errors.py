"""The one error that is meant for the user."""


class Refusal(Exception):
    """An input that has no answer. The text names the cause, in the user's language."""
