"""Each recursion once. It takes a `Point`, and names no ring."""
