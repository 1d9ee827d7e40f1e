"""Printing LaTeX."""
