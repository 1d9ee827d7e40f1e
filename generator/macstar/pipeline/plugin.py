"""Running a user's engine: a file that defines `engine(lam)`."""

import sys
from collections.abc import Mapping
from types import ModuleType

from macstar.algebra.quotient import Quotient
from macstar.combinatorics.indices import Index, commas, orbit
from macstar.engines.members import Engine
from macstar.errors import MacstarError, described
from macstar.library.polynomial import exact


def user_engine(name: str, source: bytes) -> Engine:
    def run(lam: Index) -> dict[Index, Quotient]:
        module = sys.modules["macstar_user_engine"] = ModuleType("macstar_user_engine")
        exec(compile(source, name, "exec", dont_inherit=True), vars(module))
        if not hasattr(module, "engine"):
            raise MacstarError("it must define a function engine(lam)")
        found = module.engine(lam)
        if not isinstance(found, Mapping) or set(found) != set(orbit(lam)):
            raise MacstarError("it must return {mu: f*_mu} for every arrangement mu")
        result = {mu: exact(f, len(lam)) for mu, f in found.items()}
        for mu, f in result.items():
            if not f or f.n != len(lam):
                raise MacstarError(
                    f"its f*_({commas(mu)}) is 0 or has too many variables"
                )
        return result

    def engine(lam: Index) -> dict[Index, Quotient]:
        try:
            return run(lam)
        except (Exception, SystemExit) as error:
            raise MacstarError(
                f"the engine {name} failed on ({commas(lam)}): {described(error, name)}"
            ) from None

    return engine
