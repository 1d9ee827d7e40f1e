"""The generator's version, and the version of the format that it writes."""

__version__ = "1.5.0"

FORMAT = 2
