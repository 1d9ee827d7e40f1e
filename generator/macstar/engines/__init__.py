"""Engines: a recursion and a ring put together, and the families derived from them.

`queues`, `hecke` and `enumerate` each offer `engine(lam)`, which returns f*_mu for
every mu in the orbit. `branching` gives P*_lam alone.
"""
