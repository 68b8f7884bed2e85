"""From the formulas that a result used to typeset equations and a worked example."""
