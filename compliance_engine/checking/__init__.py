"""A device against rule sets: findings, sums, warnings, claims and the result."""
