"""The objects and functions that `import macstar` offers."""
