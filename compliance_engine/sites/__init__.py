"""Antennas with positions, and the places around them."""
