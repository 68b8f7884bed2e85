"""A rule author's tools: lint, examples, diff and limits."""
