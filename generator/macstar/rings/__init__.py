"""What a recursion runs on. `points.Point` is the interface, and the rest are rings."""
