"""Printing Python."""
