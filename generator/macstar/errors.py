"""The errors that users see: each message names the cause and, if any, the fix."""


class MacstarError(ValueError):
    """Bad input, or trouble with a file. The command line prints it and exits 2."""


class PoleError(MacstarError, ZeroDivisionError):
    """A factor of a denominator vanishes at the given q and t."""


def described(error: BaseException, filename: str) -> str:
    """Return one line on an error from a file that we ran, with its place there."""
    from traceback import walk_tb

    steps = walk_tb(error.__traceback__)
    lines = [line for frame, line in steps if frame.f_code.co_filename == filename]
    text = " ".join(str(error).split())
    if not isinstance(error, MacstarError):
        text = f"{type(error).__name__}: {text}"
    if lines:
        text += f" (line {lines[-1]})"
    return text
