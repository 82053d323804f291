"""Placed parts, and the one analysis that reads them."""
