"""A build folder: its layout, manifest and lock, on disk or in git."""
