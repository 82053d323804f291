"""Exact gears and whole reducers."""
