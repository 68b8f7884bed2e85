"""Many devices at once: the same compiled rules and verdict logic, run on arrays."""
