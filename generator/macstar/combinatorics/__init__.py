"""Indices, queues and tableaux: everything that needs no algebra."""
