"""macstar diff"""

import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from macstar.cli import options
from macstar.combinatorics.indices import EveryN
from macstar.emit import text
from macstar.pipeline import config
from macstar.store.folder import Folder
from macstar.store.revision import Revision

if TYPE_CHECKING:
    from macstar.checking.diff import Change, Difference, Member

JSON_FORMAT = 1


@click.command(cls=options.Command)
@click.argument("old")
@click.argument("new")
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
def diff(old: str, new: str, as_json: bool) -> None:
    """Compare the mathematics in two builds.

    For example: macstar diff HEAD generated

    OLD and NEW are each a folder, a git revision, or REVISION:PATH. The command runs
    their Python modules. It exits with 0 if they agree, with 1 if they differ, and with
    2 if it could not compare them.
    """
    from macstar.checking import diff as checking

    found = checking.diff(_build(old), _build(new))
    click.echo(json.dumps(_document(found), indent=1) if as_json else _report(found))
    if found.added or found.removed or found.changed:
        raise click.exceptions.Exit(1)


def _build(name: str) -> Folder | Revision:
    """Return the folder of that name or, if there is none, the git revision."""
    if Path(name).exists():
        return Folder(Path(name))
    return Revision(name, config.load().out)


def _report(found: "Difference") -> str:
    lines = [f"added    {family.label(mu)}" for family, mu in found.added]
    lines += [f"removed  {family.label(mu)}" for family, mu in found.removed]
    for change in found.changed:
        lines.append(f"changed  {change.family.label(change.mu)}  [{change.where}]")
        terms = change.terms
        if change.factor:
            factor = text.coefficient(change.factor)
            lines.append(
                f"  the whole change is one common factor: new = old * {factor}"
            )
            terms = terms[:1]
        for nu, old, new in terms:
            lines.append(f"  coefficient of {text.monomial(nu, change.basis) or 1}")
            lines.append(f"    old: {text.coefficient(old)}")
            lines.append(f"    new: {text.coefficient(new)}")
    lines.append(
        f"{len(found.added)} added, {len(found.removed)} removed, "
        f"{len(found.changed)} changed, {found.unchanged} the same."
    )
    return "\n".join(lines)


def _document(found: "Difference") -> dict[str, object]:
    def member(named: "Member") -> dict[str, object]:
        family, mu = named
        fields: dict[str, object] = {"family": family.name, "index": mu}
        if isinstance(mu, EveryN):
            fields["n"] = "any"
        return fields

    def changed(change: "Change") -> dict[str, object]:
        return member((change.family, change.mu)) | {
            "where": change.where,
            "common_factor": change.factor and text.coefficient(change.factor),
            "basis": change.basis,
            "terms": [
                {
                    "exponents": nu,
                    "old": text.coefficient(old),
                    "new": text.coefficient(new),
                }
                for nu, old, new in change.terms
            ],
        }

    return {
        "format": "macstar-diff",
        "version": JSON_FORMAT,
        "added": list(map(member, found.added)),
        "removed": list(map(member, found.removed)),
        "changed": list(map(changed, found.changed)),
        "unchanged": found.unchanged,
    }
