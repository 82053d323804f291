"""Load capacity of gear pairs."""
