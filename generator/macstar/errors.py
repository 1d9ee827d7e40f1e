"""The errors that users see: each message names the cause and, if any, the fix."""


class MacstarError(ValueError):
    """Bad input, or trouble with a file. The command line prints it and exits 2."""


class PoleError(MacstarError, ZeroDivisionError):
    """A factor of a denominator vanishes at the given q and t."""
