"""Lazy backtracking that Python's recursion limit does not bound."""

from collections.abc import Callable, Iterator
from typing import TypeVar

State = TypeVar("State")


def depth_first(
    start: State, steps: int, extend: Callable[[State, int], Iterator[State]]
) -> Iterator[State]:
    """Yield every state that `extend(state, i)` reaches for i = 0, ..., steps - 1."""
    # stack[i] holds the states after i steps that are yet to be tried.
    stack = [iter([start])]
    while stack:
        taken = len(stack) - 1
        if taken >= steps:
            yield from stack.pop()
            continue
        try:
            state = next(stack[-1])
        except StopIteration:
            stack.pop()
        else:
            stack.append(extend(state, taken))
