"""What macstar diff prints for a person: everything, only counts, or one screen."""

import re
from collections import Counter, defaultdict
from typing import TYPE_CHECKING

from macstar.cli.options import counted
from macstar.cli.screen import MOST_LINES, by_partition, cut
from macstar.combinatorics.indices import EveryN, Index, partition_of, variable_count
from macstar.emit import text

if TYPE_CHECKING:
    from macstar.checking.diff import Change, Difference

# How much of each part a summary shows. The counts take the lines that are left.
_MOST_TERMS = 15
_MOST_UNREADABLE = 5
_LONGEST_LINE = 500

_LONG_COEFFICIENT = 50
"""In a coefficient with more characters, a change is hard to see without new - old."""

# In a sentence on an unreadable file: the build and the cause. Of any text that the
# cause quotes it takes only the first word, since the rest varies with the formula.
_CAUSE = re.compile(r"\.tex in .*?: [^'{]*(?:'\\*[A-Za-z]*)?")


def whole(found: "Difference") -> list[str]:
    """Return the lines that give every change, then each added or removed member."""
    lines = [line for change in found.changed for line in _change(change)]
    lines += [f"added    {family.label(mu)}" for family, mu in found.added]
    lines += [f"removed  {family.label(mu)}" for family, mu in found.removed]
    return lines + _closing(found)


def counts(found: "Difference") -> list[str]:
    """Return a line of counts for each partition that differs, and the totals."""
    return _counts(found) + _closing(found)


def one_screen(found: "Difference") -> list[str]:
    """Return the whole report if it fits, or else the smallest change and counts."""
    everything = whole(found)
    if len(everything) <= MOST_LINES:
        return everything

    opening = []
    if found.changed:
        smallest = min(found.changed, key=_size_of_change)
        opening = [*map(_shortened, _change(smallest, _MOST_TERMS)), ""]
    closing = [
        "",
        "This is a summary: --all prints everything, and --stat every count.",
        *_closing(found, _MOST_UNREADABLE),
    ]
    room = MOST_LINES - len(opening) - len(closing)
    return opening + cut(_counts(found), room, "partition") + closing


def _change(change: "Change", most_terms: int | None = None) -> list[str]:
    """Return the lines that show how one member has changed."""
    lines = [f"changed  {change.family.label(change.mu)}  [{change.where}]"]
    if change.remark:
        lines.append(f"  {change.remark}")
    terms = change.terms
    if change.factor:
        factor = text.coefficient(change.factor)
        lines.append(f"  the whole change is one common factor: new = old * {factor}")
        terms = terms[:1]
    shown = terms[:most_terms]
    for nu, old, new in shown:
        lines.append(f"  coefficient of {text.monomial(nu, change.basis) or 1}")
        was, now = text.coefficient(old), text.coefficient(new)
        lines += [f"    old: {was}", f"    new: {now}"]
        if min(len(was), len(now)) > _LONG_COEFFICIENT and not change.factor:
            lines.append(f"    new - old: {text.coefficient(change.differences[nu])}")
    if len(shown) < len(terms):
        lines.append(f"  and {counted(len(terms) - len(shown), 'more coefficient')}")
    return lines


def _shortened(line: str) -> str:
    """Return the line, or its start with a mark that no one can take for a formula."""
    if len(line) <= _LONGEST_LINE:
        return line
    return f"{line[:_LONGEST_LINE]} [cut: the line has {len(line)} characters]"


def _counts(found: "Difference") -> list[str]:
    """Return a line for each partition: first those with changes, smallest first."""
    indices = {
        "changed": [change.mu for change in found.changed],
        "added": [mu for _, mu in found.added],
        "removed": [mu for _, mu in found.removed],
    }
    tallies: dict[Index, Counter[str]] = defaultdict(Counter)
    for kind, listed in indices.items():
        for lam in sorted(map(_partition, listed), key=_size):
            tallies[lam][kind] += 1
    return by_partition(
        {
            lam: ", ".join(f"{number} {kind}" for kind, number in tally.items())
            for lam, tally in tallies.items()
        }
    )


def _closing(found: "Difference", most_unreadable: int | None = None) -> list[str]:
    """Return the lines on what is no change, and then the totals."""
    lines = _unreadable(found.unreadable)
    if most_unreadable is not None:
        lines = cut(lines, most_unreadable, "cause")
    lines += remarks(found)
    if found.runtime_only:
        modules = counted(found.runtime_only, "module")
        lines.append(f"In {modules} only the runtime differs, and the values agree.")
    lines.append(
        f"{len(found.added)} added, {len(found.removed)} removed, "
        f"{len(found.changed)} changed, {found.unchanged} the same."
    )
    return lines


def remarks(found: "Difference") -> list[str]:
    """Return the lines on kernels and files that could not be compared."""
    lines = [
        f"There is no kernel for {counted(number, 'polynomial')} {where}."
        for where, number in Counter(found.without_kernel).items()
    ]
    if found.unjudged:
        paths = ", ".join(found.unjudged)
        lines.append(f"These files differ, and diff cannot judge them: {paths}.")
    return lines


def _unreadable(sentences: list[str]) -> list[str]:
    """Return a line for each cause: its first sentence, and a count of the others."""
    by_cause = defaultdict(list)
    for sentence in sentences:
        cause = _CAUSE.search(sentence)
        by_cause[cause[0] if cause else sentence].append(sentence)
    return [
        f"{first} (and {counted(len(others), 'more file')} like it)"
        if others
        else first
        for first, *others in by_cause.values()
    ]


def _partition(mu: Index) -> Index:
    """Return the partition whose files hold the member with this index."""
    return mu if isinstance(mu, EveryN) else partition_of(mu)


def _size(lam: Index) -> tuple[int, bool, int, Index]:
    """Return a key that sorts partitions as verify does: by n, and then by size."""
    return variable_count(lam), isinstance(lam, EveryN), sum(lam), tuple(lam)


def _size_of_change(change: "Change") -> tuple[object, ...]:
    """Return a key that sorts changes by partition, then by their number of terms."""
    return _size(_partition(change.mu)), len(change.terms)
