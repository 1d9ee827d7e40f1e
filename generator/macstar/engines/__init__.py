"""Engines: independent routes from a partition to its polynomials.

`queues`, `hecke` and `enumerate` each offer `engine(lam)`, which returns f*_mu for
every mu in the orbit. `branching` gives P*_lam alone.
"""
