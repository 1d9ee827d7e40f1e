"""What a build has to do: the request, set against what the folder already holds."""

from collections.abc import Iterator
from itertools import chain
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
    """What the user asks a folder to hold: these partitions, and all within bounds."""

    bounds: tuple[Bound, ...]
    partitions: tuple[Index, ...]
    families: tuple[str, ...]
    engine: Engine | None = None
    """None leaves each partition to the default engine for its families."""
    prune: bool = False
    """Whether to remove the partitions and families that are not asked for."""
    limited: bool = True
    """Whether the budget of time and memory applies."""


class Plan(NamedTuple):
    """What must change in a folder for it to hold what a request asks for."""

    manifest: Manifest
    """The folder's own. A build updates it as it carries out the plan."""
    stale: dict[Unit, float]
    """The units to build, largest first, each with its estimated seconds."""
    current: list[Index]
    """The partitions that are asked for and up to date."""
    unwanted: list[Index]
    """The partitions to remove."""
    shared_stale: bool
    """Whether the shared files are out of date even before any unit is built."""

    @property
    def idle(self) -> bool:
        """Whether there is nothing to do."""
        return not (self.stale or self.unwanted or self.shared_stale)


def make_plan(request: Request, folder: Folder) -> Plan:
    """Compare the request with the folder, and return what a build has to do.

    This writes nothing. It raises MacstarError if the request cannot be met, if the
    work is over the budget, or if a file of the user's is in the way.
    """
    has_manifest = folder.path(layout.MANIFEST).exists()
    manifest = folder.manifest() if has_manifest else Manifest()
    budget = Budget(request.limited)
    stale: dict[Unit, float] = {}
    current = []
    for lam in _requested(request):
        unit = _unit(request, lam, manifest)
        entry = manifest.units.get(lam)
        if entry and entry.recipe == unit.recipe() and is_intact(entry, unit, folder):
            current.append(lam)
        else:
            estimate = cost.of_unit(unit)
            budget.spend(lam, estimate)
            _check_name(lam)
            stale[unit] = estimate.seconds

    wanted = {*current, *(unit.lam for unit in stale)}
    unwanted = []
    if request.prune:
        unwanted = [lam for lam in manifest.units if lam not in wanted]

    shared_paths = layout.shared_paths((*wanted, *contents(manifest)))
    shared_current = manifest.recipe == shared_recipe(manifest) and all(
        folder.holds(path, manifest.shared.get(path)) for path in shared_paths
    )
    unit_paths = [path for unit in stale for path in layout.unit_paths(unit.lam)]
    _require_writable(shared_paths + unit_paths, manifest, folder)

    largest_first = dict(sorted(stale.items(), key=lambda item: item[1], reverse=True))
    return Plan(
        manifest, largest_first, current, unwanted, shared_stale=not shared_current
    )


def _require_writable(paths: list[str], manifest: Manifest, folder: Folder) -> None:
    """Raise if a path holds a file that is neither listed nor marked as generated."""
    listed = manifest.files()
    for path in paths:
        if path in listed:
            continue
        content = folder.read(path)
        if content is not None and not layout.is_marked(content):
            raise not_ours(folder, path)


def is_intact(entry: Entry, unit: Unit, folder: Folder) -> bool:
    """Return whether the folder holds the unit, as some version of the code made it."""
    return (
        entry.finished
        and entry.families == unit.families
        and entry.engine == unit.engine.name
        and all(folder.holds(path, known) for path, known in entry.files.items())
    )


def shared_recipe(manifest: Manifest) -> str:
    """Return the fingerprint of all that decides the bytes of the shared files."""
    return fingerprint(__version__, contents(manifest))


def contents(manifest: Manifest) -> dict[Index, tuple[str, ...]]:
    """Return the families of each finished partition, in the order of listing."""
    return {entry.partition: entry.families for entry in manifest.finished()}


def not_ours(folder: Folder, path: str) -> MacstarError:
    """Return the error for a file that a build would overwrite but did not write."""
    return MacstarError(
        f"{folder.root / path} is in the way: no manifest there lists it, so macstar "
        "will not overwrite it. Move it, or choose another --out"
    )


def _requested(request: Request) -> Iterator[Index]:
    """Yield each partition once: those that are named, then those within the bounds.

    They come one by one, so that the budget can stop an absurd bound early.
    """
    for bound in request.bounds:
        check_length(bound.max_n or 0, limited=request.limited)
    any_symmetric = any(FAMILIES[name].symmetric for name in request.families)
    if _is_only_for_every_n(request):
        if not any_symmetric:
            raise MacstarError("only P_star, J_star and P have a formula for every n")
        if request.engine and request.engine.name != "branching":
            raise MacstarError(
                "formulas for every n come from the branching engine alone"
            )
    # A bound for every n asks nothing of families that are not symmetric.
    bounds = [bound for bound in request.bounds if bound.max_n or any_symmetric]
    seen = set()
    for lam in chain(request.partitions, *map(_within, bounds)):
        if lam not in seen:
            seen.add(lam)
            yield lam


def _is_only_for_every_n(request: Request) -> bool:
    """Return whether the request asks for no formula in a fixed number of variables."""
    if any(bound.max_n for bound in request.bounds):
        return False
    return all(isinstance(lam, EveryN) for lam in request.partitions)


def _within(bound: Bound) -> Iterator[Index]:
    """Yield the partitions within a bound, those in the most variables first."""
    if bound.max_n is None:
        for size in range(bound.max_size + 1):
            yield from map(EveryN.of, partitions(size, size))
    else:
        for n in range(bound.max_n, 0, -1):
            yield from partitions_up_to(bound.max_size, n)


def _unit(request: Request, lam: Index, manifest: Manifest) -> Unit:
    """Return the unit that the request asks for at one partition.

    Unless the request prunes, the unit keeps the families that it has already.
    """
    names = set(request.families)
    if lam in manifest.units and not request.prune:
        names.update(manifest.units[lam].families)
    if isinstance(lam, EveryN):
        names = {name for name in names if FAMILIES[name].symmetric}
        return Unit(lam, in_order(names), Engine("branching"))
    families = in_order(names)
    nonsymmetric = [name for name in families if not FAMILIES[name].symmetric]
    engine = request.engine or Engine.default_for(names)
    if engine.name == "branching" and nonsymmetric:
        raise MacstarError(
            f"the branching engine makes symmetric families only, and ({commas(lam)}) "
            f"needs {nonsymmetric[0]}: choose another engine, or --family P_star "
            "in a new folder"
        )
    return Unit(lam, families, engine)


def _check_name(lam: Index) -> None:
    """Raise if the partition's files would have too long a name."""
    if len(layout.latex_path(lam)) > LONGEST_FILE_NAME:
        raise MacstarError(
            f"{len(lam)} parts make too long a file name: use macstar show instead"
        )
