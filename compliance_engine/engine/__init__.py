"""Plans, the band search and verdicts: the whole meaning of a rule set."""
