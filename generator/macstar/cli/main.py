"""The `macstar` command, and the one place where errors become messages."""

import io
import os
import sys
from typing import NoReturn

import click

from macstar.cli.build import build
from macstar.cli.diff import diff
from macstar.cli.export import export
from macstar.cli.kernel import kernel
from macstar.cli.queues import queues
from macstar.cli.show import show
from macstar.cli.site import site
from macstar.cli.tabulate import tabulate
from macstar.cli.verify import verify
from macstar.errors import MacstarError
from macstar.version import __version__
from macstar.workers.errors import WorkersLost

# Exit codes. The last two are a shell's codes for SIGINT and SIGPIPE.
_TROUBLE = 2
_INTERRUPTED = 130
_BROKEN_PIPE = 141


@click.group(
    commands=[build, verify, diff, show, tabulate, kernel, queues, export, site],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="macstar")
def macstar() -> None:
    """Compute interpolation Macdonald polynomials, and write them as Python or LaTeX.

    To see one, try: macstar show f_star 0,2

    Each command explains itself, as in: macstar show --help
    """


class _Closed(io.StringIO):
    def write(self, text: str) -> int:
        raise OSError("cannot print: the standard output is closed")


def main() -> NoReturn:
    """Run the command that the process was started with, and exit."""
    sys.stdout = sys.stdout or _Closed()
    sys.stderr = sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    sys.set_int_max_str_digits(0)
    code = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:  # It has been reported, and Python would flush again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(code)


def run(arguments: list[str]) -> int:
    """Run a command and return its exit code. An error is printed as one line."""
    resumes = arguments[:1] in (["build"], ["site"]) and "--check" not in arguments
    kept = ". What was finished is kept" if resumes else ""
    try:
        try:
            with macstar.make_context("macstar", arguments or ["--help"]) as context:
                macstar.invoke(context)
        finally:
            sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except BrokenPipeError:
        return _BROKEN_PIPE
    except KeyboardInterrupt:
        return _fail(f"interrupted{kept}", _INTERRUPTED)
    except click.ClickException as error:
        return _fail(f"{error.format_message()} (see --help)")
    except WorkersLost as error:
        return _fail(f"{error}{kept}")
    except MacstarError as error:
        return _fail(str(error))
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}")
    except MemoryError:
        return _fail(f"out of memory{kept}")
    return 0


def _fail(message: str, code: int = _TROUBLE) -> int:
    print("macstar:", *message.split(), file=sys.stderr)
    return code
