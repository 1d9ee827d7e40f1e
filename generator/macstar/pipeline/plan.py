"""What a build has to do: the request, set against what the folder already holds."""

from collections.abc import Iterator
from typing import NamedTuple

from macstar.budget import Budget
from macstar.combinatorics.indices import (
    EveryN,
    Index,
    commas,
    partitions,
    partitions_up_to,
)
from macstar.errors import MacstarError
from macstar.families import FAMILIES, in_order
from macstar.notation import check_length
from macstar.pipeline import cost
from macstar.pipeline.config import Bound
from macstar.pipeline.recipe import Engine, Unit, fingerprint
from macstar.store import layout
from macstar.store.folder import Folder
from macstar.store.manifest import Entry, Manifest
from macstar.version import __version__

LONGEST_FILE_NAME = 230  # File systems allow 255, and Python adds to it for bytecode.


class Request(NamedTuple):
    bounds: tuple[Bound, ...]
    partitions: tuple[Index, ...]
    families: tuple[str, ...]
    engine: Engine | None = None
    prune: bool = False
    limited: bool = True


class Plan(NamedTuple):
    manifest: Manifest
    stale: dict[Unit, float]
    """Largest first, each with its estimated seconds."""
    current: list[Index]
    unwanted: list[Index]
    shared_stale: bool

    @property
    def idle(self) -> bool:
        return not (self.stale or self.unwanted or self.shared_stale)


def make_plan(request: Request, folder: Folder) -> Plan:
    exists = folder.path(layout.MANIFEST).exists()
    manifest = folder.manifest() if exists else Manifest()
    budget = Budget(request.limited)
    stale: dict[Unit, float] = {}
    current = []
    for lam in _requested(request):
        unit, entry = _unit(request, lam, manifest), manifest.units.get(lam)
        if entry and entry.recipe == unit.recipe() and is_intact(entry, unit, folder):
            current.append(lam)
        else:
            estimate = cost.of_unit(unit)
            budget.spend(lam, estimate)
            _check_name(lam)
            stale[unit] = estimate.seconds

    wanted = {*current, *(unit.lam for unit in stale)}
    unwanted = [lam for lam in manifest.units if request.prune and lam not in wanted]
    shared = layout.shared_paths((*wanted, *contents(manifest)))
    shared_stale = manifest.recipe != shared_recipe(manifest) or not all(
        folder.holds(path, manifest.shared.get(path)) for path in shared
    )
    listed = manifest.files()
    for path in shared + [path for u in stale for path in layout.unit_paths(u.lam)]:
        content = None if path in listed else folder.read(path)
        if content is not None and layout.MARK not in content[:80]:
            raise not_ours(folder, path)
    largest_first = dict(sorted(stale.items(), key=lambda item: -item[1]))
    return Plan(manifest, largest_first, current, unwanted, shared_stale)


def is_intact(entry: Entry, unit: Unit, folder: Folder) -> bool:
    """Whether the folder holds that unit, as some version of the code made it."""
    return (
        entry.finished
        and (entry.families, entry.engine) == (unit.families, unit.engine.name)
        and all(folder.holds(*item) for item in entry.files.items())
    )


def shared_recipe(manifest: Manifest) -> str:
    return fingerprint(__version__, contents(manifest))


def contents(manifest: Manifest) -> dict[Index, tuple[str, ...]]:
    return {entry.partition: entry.families for entry in manifest.finished()}


def not_ours(folder: Folder, path: str) -> MacstarError:
    return MacstarError(
        f"{folder.root / path} is in the way: no manifest there lists it, so macstar "
        "will not overwrite it. Move it, or choose another --out"
    )


def _requested(request: Request) -> Iterator[Index]:
    """Lazily, so that the budget can stop an absurd bound early."""
    for bound in request.bounds:
        check_length(bound.max_n or 0, limited=request.limited)
    seen = set()
    symmetric = any(FAMILIES[name].symmetric for name in request.families)
    every_n_alone = not any(bound.max_n for bound in request.bounds) and all(
        isinstance(lam, EveryN) for lam in request.partitions
    )
    if every_n_alone and not symmetric:
        raise MacstarError("only P_star, J_star and P have a formula for every n")
    if every_n_alone and request.engine and request.engine.name != "branching":
        raise MacstarError("formulas for every n come from the branching engine alone")
    bounded = (
        lam
        for bound in request.bounds
        if bound.max_n or symmetric
        for lam in _within(bound)
    )
    for source in (request.partitions, bounded):
        for lam in source:
            if lam not in seen:
                seen.add(lam)
                yield lam


def _within(bound: Bound) -> Iterator[Index]:
    if bound.max_n is None:
        for size in range(bound.max_size + 1):
            yield from map(EveryN.of, partitions(size, size))
    for n in range(bound.max_n or 0, 0, -1):
        yield from partitions_up_to(bound.max_size, n)


def _unit(request: Request, lam: Index, manifest: Manifest) -> Unit:
    names = set(request.families)
    if lam in manifest.units and not request.prune:
        names.update(manifest.units[lam].families)
    if isinstance(lam, EveryN):
        names = {name for name in names if FAMILIES[name].symmetric}
        return Unit(lam, in_order(names), Engine("branching"))
    families = in_order(names)
    others = [name for name in families if not FAMILIES[name].symmetric]
    engine = request.engine or Engine.default_for(names)
    if engine.name == "branching" and others:
        raise MacstarError(
            f"the branching engine makes symmetric families only, and ({commas(lam)}) "
            f"needs {others[0]}: choose another engine, or --family P_star in a "
            "new folder"
        )
    return Unit(lam, families, engine)


def _check_name(lam: Index) -> None:
    if len(layout.latex_path(lam)) > LONGEST_FILE_NAME:
        raise MacstarError(
            f"{len(lam)} parts make too long a file name: use macstar show instead"
        )
