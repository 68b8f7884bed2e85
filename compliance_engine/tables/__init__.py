"""Spreadsheets with one row for each transmitter."""
