"""How long work tells of itself: a bar on a terminal, and only notes anywhere else."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from time import monotonic
from typing import Protocol

PATIENCE_SECONDS = 1


class Progress(Protocol):
    def start(self, total: int) -> None: ...
    def advance(self) -> None: ...
    def note(self, message: str) -> None: ...


class Bar(ExitStack):
    """A `patient` one appears only if the work proves long."""

    def __init__(self, description: str, patient: bool = False) -> None:
        super().__init__()
        self._description, self._patient = description, patient
        self._advance: Callable[[], None] = lambda: None

    def start(self, total: int) -> None:
        if not (total and sys.stderr and sys.stderr.isatty()):
            return
        done, due = 0, monotonic() + PATIENCE_SECONDS

        def wait() -> None:
            nonlocal done
            done += 1
            if monotonic() > due:
                self._show(done, total)

        self._advance = wait
        if not self._patient:
            self._show(0, total)

    def _show(self, done: int, total: int) -> None:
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
        task = self.enter_context(bar).add_task("", completed=done, total=total)
        self._advance = lambda: bar.advance(task)

    def advance(self) -> None:
        self._advance()

    def note(self, message: str) -> None:
        note(message)


def note(message: str) -> None:
    print(f"macstar: {message}", file=sys.stderr)
