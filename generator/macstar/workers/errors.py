"""How work in other processes can end early."""

from macstar.errors import MacstarError


class WorkersLost(MacstarError):
    """A worker or a cluster failed. Only the command knows whether results are kept."""
