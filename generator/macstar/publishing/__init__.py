"""`macstar site`: reading a build back, and writing its pages."""
