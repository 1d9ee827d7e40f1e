"""Queues and tableaux as text, TikZ and SVG. `scene` lays out what the last two draw."""
