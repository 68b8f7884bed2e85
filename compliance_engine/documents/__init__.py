"""Bytes to data that knows its line; schema validation; diagnostics; progress."""
