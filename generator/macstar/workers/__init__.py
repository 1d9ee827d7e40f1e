"""Running functions on cores or on a cluster. Nothing here knows of formulas."""
