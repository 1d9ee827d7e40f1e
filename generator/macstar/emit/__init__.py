"""Printers, one for each language. They do no algebra and write no files."""
