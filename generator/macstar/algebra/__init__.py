"""Exact arithmetic on FLINT: engines, Hecke operators and factoring."""
