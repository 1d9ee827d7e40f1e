"""Verifying a build, and comparing two, from the files as they are."""
