"""From a request to a build: configuration, cost, plan and compiler."""
