"""Printing a static site: HTML, with native MathML."""
