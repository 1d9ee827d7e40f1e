"""Exact arithmetic on FLINT."""
