"""From an exact polynomial to a `Formula`: factors in q and t, and in x."""
