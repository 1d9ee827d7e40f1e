"""Hecke operators on polynomials."""

from macstar.algebra.quotient import Quotient, ring


def transposed(i: int, f: Quotient) -> Quotient:
    """s_i f."""
    variables = list(ring(f.n).gens())
    variables[i - 1], variables[i] = variables[i], variables[i - 1]
    return Quotient(f.num.compose(*variables), f.den)


def hecke(i: int, f: Quotient) -> Quotient:
    """T_i f = t f - (t x_i - x_(i+1)) (f - s_i f) / (x_i - x_(i+1)), from eq:Hecke."""
    variables = ring(f.n).gens()
    left, right, t = variables[i - 1], variables[i], variables[-1]
    difference = (f.num - transposed(i, f).num) / (left - right)
    return Quotient(t * f.num - (t * left - right) * difference, f.den)


def degenerate_hecke(i: int, f: Quotient) -> Quotient:
    """Its Jack limit: f - (z_i - z_(i+1) + 1) (f - s_i f) / (z_i - z_(i+1))."""
    variables, swapped = ring(f.n).gens(), transposed(i, f).num
    difference = (f.num - swapped) / (variables[i - 1] - variables[i])
    return Quotient(swapped - difference, f.den)
