"""A progress bar on a terminal, and nothing but notes anywhere else."""

import sys
from collections.abc import Callable
from contextlib import ExitStack


class Bar(ExitStack):
    def __init__(self, description: str) -> None:
        super().__init__()
        self._description = description
        self._advance: Callable[[], None] = lambda: None

    def start(self, total: int) -> None:
        if total and sys.stderr.isatty():
            from rich import progress
            from rich.console import Console

            bar = progress.Progress(
                self._description,
                progress.BarColumn(),
                progress.MofNCompleteColumn(),
                progress.TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
            )
            task = self.enter_context(bar).add_task("", total=total)
            self._advance = lambda: bar.advance(task)

    def advance(self) -> None:
        self._advance()

    def note(self, message: str) -> None:
        note(message)


def note(message: str) -> None:
    print(f"macstar: {message}", file=sys.stderr)
