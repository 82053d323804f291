"""Fills in what a design leaves open, and places its parts."""
