"""The Jinja2 templates: inside the package once installed, else in the checkout."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from macstar import sources

if TYPE_CHECKING:
    from jinja2 import Environment

PACKAGE = Path(sources.PACKAGE)
FOLDER = Path(sources.TEMPLATES)


def render(name: str, /, **context: object) -> str:
    """Return the template of that name, filled in from the context."""
    return _environment().get_template(name).render(template=name, **context)


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    # Jinja's own delimiters are everywhere in TeX.
    return Environment(
        loader=FileSystemLoader(FOLDER),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
        autoescape=lambda name: bool(name and name.endswith(".html.j2")),
    )
