"""How a verdict was reached, and whether a record still reproduces."""
