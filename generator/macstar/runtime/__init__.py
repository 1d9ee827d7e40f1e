"""The code that evaluates formulas. The library imports it, and modules carry a copy.

`emit/python/carried.py` copies the definitions that a module needs, so this code keeps
to three rules:

- Every name starts with an underscore, because it lands in a user's namespace.
- Imports at the top of a file are of its siblings, or serve annotations alone.
- The standard library is imported where it is used: `fractions` takes longer to load
  than a module of formulas does, and floats do not need it.
"""
