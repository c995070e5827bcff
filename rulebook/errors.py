"""The one error that a user is meant to see."""


class Refusal(Exception):
    """A request that cannot be met. The message is a full sentence that names the file and the cause."""
