"""The errors that users see: each message names the cause and, if any, the fix."""


class MacstarError(ValueError):
    """Bad input, or trouble with a file. The command line prints it and exits 2."""


class PoleError(MacstarError, ZeroDivisionError):
    """A factor of a denominator vanishes at the given q and t."""


def described(error: BaseException, filename: str) -> str:
    """An error from a file that we ran, on one line, with its place in that file."""
    from traceback import walk_tb

    steps = walk_tb(error.__traceback__)
    lines = [line for frame, line in steps if frame.f_code.co_filename == filename]
    kind = "" if isinstance(error, MacstarError) else f"{type(error).__name__}: "
    return (
        kind + " ".join(str(error).split()) + (f" (line {lines[-1]})" if lines else "")
    )
