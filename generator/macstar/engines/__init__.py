"""Engines: a recursion and a ring put together, and the families derived from them.

The first three each offer `engine(lam)`, which returns f*_mu for every mu in the orbit.

    queues.py                the signed queues, summed layer by layer
    hecke.py                 the Knop-Sahi recursion
    enumerate.py             the signed queues, one at a time
    branching.py             P*_lam alone, by the branching rule
    full_columns.py          the factor that full columns give to a member
    members.py               every family of a partition, as polynomials
    two_line.py              two-line coefficients and extended polynomials

These give values with no expansion.

    poles.py                 values at a point, as limits where a sum divides by 0
    tracked.py               that sum, with its progress bar
    specialized.py           members with values for some of x, q and t
    kernels/                 a sum, written down as a straight-line program

These change bases, or give results that hold for every n.

    bases.py                 a polynomial's coefficients in a family
    elementary.py            those in the products of the e*_k
    symmetric_functions.py   P* and J* in infinitely many variables
    products.py              binomials and structure constants
    characters.py            characters, in the basis P* and at points
    character_functions.py   characters in infinitely many variables
    character_products.py    products of characters, by one of the next two
    orthogonality.py         those products, from values of characters
    lax_operator.py          their Jack limits, by Nazarov and Sklyanin's operator
    memory.py                the bounded store in which results on characters are kept
"""
