"""Antenna patterns, from files and from data sheets."""
