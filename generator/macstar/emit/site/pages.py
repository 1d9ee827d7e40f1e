"""The files of a site, by address."""

import json
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from markupsafe import Markup

from macstar.combinatorics.indices import EveryN, Index, commas
from macstar.combinatorics.queues import signed_queues
from macstar.emit import pasting
from macstar.emit.latex.tables import grid_of
from macstar.emit.pictures import svg
from macstar.emit.pictures.scene import scene
from macstar.emit.site import contents as at
from macstar.emit.site import formulas as mathml
from macstar.emit.site.contents import Contents, Member
from macstar.emit.templates import render
from macstar.families import FAMILIES
from macstar.formula import Formula

MOST_PICTURES = 60
LANGUAGES = {
    "latex": "LaTeX",
    "bare_python": "Python",
    "sage": "Sage",
    "mathematica": "Mathematica",
    "maple": "Maple",
}

Files = Iterator[tuple[str, str]]


def of_partition(
    contents: Contents,
    lam: Index,
    formulas: Sequence[Formula],
    queues: Mapping[Index, int],
) -> Files:
    """`queues` counts the signed queues of each type."""
    for formula in formulas:
        yield from _polynomial(contents, formula, queues)
    if not isinstance(lam, EveryN):
        groups = []
        for name, group in groupby(formulas, lambda formula: formula.family):
            found = list(group)
            members = [Member(FAMILIES[name], formula.mu) for formula in found]
            groups.append((FAMILIES[name], members, grid_of(found)))
        others = [m.lam for m in contents.neighbours(groups[0][1][0]) if not m.every_n]
        page = _page("orbit", contents, lam=lam, groups=groups, others=others)
        yield at.orbit_address(lam), page


def shared(contents: Contents, digests: Mapping[Member, str]) -> Files:
    by_n: dict[int | None, dict[int, list[tuple[Index, str]]]] = {}
    for lam in sorted(contents.families, key=lambda lam: isinstance(lam, EveryN)):
        first = next(contents.members(lam))
        address = first.address() if first.every_n else at.orbit_address(lam)
        sizes = by_n.setdefault(None if first.every_n else len(lam), {})
        sizes.setdefault(sum(lam), []).append((lam, address))
    families = [f for f in FAMILIES.values() if any(m.family == f for m in digests)]
    yield at.STYLE, render("site/site.css.j2")
    yield at.SCRIPT, render("site/site.js.j2", families=FAMILIES.values())
    rows = [
        [m.family.name, commas(m.mu), m.every_n, m.label, m.address(), d]
        for m, d in digests.items()
    ]
    yield at.LISTING, _script("macstarContents", rows)
    yield (
        at.FRONT,
        _page("front", contents, by_n=by_n, families=families, count=len(digests)),
    )


def _polynomial(
    contents: Contents, formula: Formula, queues: Mapping[Index, int]
) -> Files:
    member = Member(FAMILIES[formula.family], formula.mu)
    forms = {"expanded": formula.expanded, "factored": formula.factored}
    shown = {name: form for name, form in forms.items() if form}
    texts = {
        name: {key: pasting.text(key, *member, form) for key in LANGUAGES}
        for name, form in shown.items()
    }
    count = queues[formula.mu] if formula.family == "f_star" else 0
    drawn = signed_queues(formula.mu) if 0 < count <= MOST_PICTURES else ()
    yield member.address("js"), _script("macstarTexts", texts)
    yield (
        member.address(),
        _page(
            "polynomial",
            contents,
            member=member,
            digest=formula.digest,
            forms={
                k: Markup(mathml.formula(form, member.tex)) for k, form in shown.items()
            },
            languages=LANGUAGES,
            count=count,
            pictures=[Markup(svg.document([scene(queue)])) for queue in drawn],
        ),
    )


def _page(name: str, contents: Contents, **context: Any) -> str:
    return render(
        f"site/{name}.html.j2",
        contents=contents,
        commas=commas,
        orbit_address=at.orbit_address,
        math=lambda tex: Markup(mathml.inline(tex)),
        definition=lambda name, tex: Markup(mathml.definition(name, tex)),
        **context,
    )


def _script(name: str, data: Any) -> str:
    """Data as a script, since a page from file:// may fetch nothing else."""
    return f"const {name} = {json.dumps(data, separators=(',', ':'))};\n"
