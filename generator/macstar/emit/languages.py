"""The languages that macstar prints.

The commands take their choices from these types, and each printer matches on all of a
type's values. So after a language is added here, mypy names each place that needs it.
"""

from typing import Literal

KernelLanguage = Literal["python", "c"]
"""What `macstar kernel` prints a function in."""

AlgebraSystem = Literal["sage", "mathematica", "maple"]

FormulaFormat = Literal["text", "latex", "json", "python", AlgebraSystem]
"""What `macstar show` prints a formula in."""

PastedLanguage = Literal["latex", "bare_python", AlgebraSystem]
"""What a formula can be pasted into as it stands, with none of the runtime."""

PictureFormat = Literal["text", "tikz", "svg"]
"""What `macstar queues` draws in."""
