"""Planning, building, verifying and comparing folders of formulas."""
