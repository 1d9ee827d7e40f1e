"""The recursions, each written once for any ring.

A recursion takes a `Point` of rings/, and computes in whatever ring that point is in.
Start with values.py, which chooses among the next four.

    values.py       a member of any family at a point
    layers.py       f*, by summing the signed queues a row at a time
    columns.py      one f*, by summing the same queues a column at a time
    strips.py       P*, by the branching rule
    shapes.py       E*, as a combination of the f* of its orbit
    pieri.py        binomials and structure constants, which need no x
    stationary.py   the weights of the stationary laws
    mergings.py     their marginals, from partitions with fewer species
    mirrors.py      the same for f, with particles and holes exchanged
    lattice.py      their densities, with no sum over states
    sampling.py     random states of those laws
    work.py         what each sum costs, without running it
    law_work.py     the same for the stationary laws
    lengths.py      how long its exact numbers grow
"""
