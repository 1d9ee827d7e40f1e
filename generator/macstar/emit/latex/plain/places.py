"""Where a table will stand, which its width alone must tell."""

from typing import NamedTuple


class Place(NamedTuple):
    """What a grid may do on a slide, in a column or on a page."""

    tallest: float
    """The height in points that a tabular's rows share with any caption and note."""
    allows_longtable: bool
    is_slide: bool


_SLIDE = Place(150.0, allows_longtable=False, is_slide=True)
_WIDE_SLIDE = Place(150.0, allows_longtable=True, is_slide=True)
"""A page of 14cm has the same width, and is better served by a longtable."""
_COLUMN = Place(360.0, allows_longtable=False, is_slide=False)
"""One of two columns, or a narrow page. The rows fit in either, even at 12pt."""
_PAGE = Place(300.0, allows_longtable=True, is_slide=False)
"""A taller tabular could leave most of the page before it empty."""


def place_of(width: float) -> Place:
    """Return the place whose lines have this width, in points."""
    if 275 <= width < 310:  # Beamer has 307pt, and a tenth less is stated at 12pt.
        return _SLIDE
    if 398 <= width < 399:  # Beamer's formats 16:9 and 16:10.
        return _WIDE_SLIDE
    # A page of `article` has 345pt. What is narrower may be one of two columns, where
    # longtable stops with an error.
    return _COLUMN if width < 340 else _PAGE
