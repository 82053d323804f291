"""Gear types, their generated profiles, meshes, shift design and inspection sizes."""
