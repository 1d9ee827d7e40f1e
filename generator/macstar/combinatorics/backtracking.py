"""Lazy backtracking that Python's recursion limit does not bound."""

from collections.abc import Callable, Iterator
from typing import TypeVar

State = TypeVar("State")


def depth_first(
    start: State, steps: int, extend: Callable[[State, int], Iterator[State]]
) -> Iterator[State]:
    """Every state that `extend(state, i)` reaches for i = 0, ..., steps - 1."""
    stack = [iter([start])]
    while stack:
        for state in stack[-1]:
            if len(stack) > steps:
                yield state
            else:
                stack.append(extend(state, len(stack) - 1))
                break
        else:
            stack.pop()
