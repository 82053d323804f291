"""A whole reducer from a power and a speed, after Stoica and Leduc."""
