"""Queues and tableaux as text, TikZ and SVG. `scene` lays out the drawings."""
