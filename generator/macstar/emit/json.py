"""One formula as JSON, in the format that docs/formats.md describes."""

import json
from typing import Any

from macstar.formula import Coefficient, Expansion, Powers, Product

JSON_FORMAT = 1


def formula(form: Expansion | Product, about: dict[str, Any]) -> str:
    document = {"format": "macstar-formula", "version": JSON_FORMAT, **about}
    if isinstance(form, Expansion):
        document |= {"form": "expanded", **_expansion(form)}
    else:
        factors = [{"power": k, **_expansion(factor)} for factor, k in form.factors]
        constant = _coefficient(form.constant)
        document |= {"form": "factored", "constant": constant, "factors": factors}
    return json.dumps(document)


def _expansion(expansion: Expansion) -> dict[str, Any]:
    return {
        "basis": expansion.basis,
        "terms": [
            {"exponents": nu, "coefficient": _coefficient(c)}
            for nu, c in expansion.terms
        ],
    }


def _coefficient(c: Coefficient) -> dict[str, Any]:
    def factors(powers: Powers) -> list[dict[str, Any]]:
        return [{"terms": factor.terms, "power": k} for factor, k in powers]

    return {
        "rational": [c.top, c.bottom],
        "q": c.q,
        "t": c.t,
        "numerator": factors(c.numerator),
        "denominator": factors(c.denominator),
    }
