"""Each part's shape as plain data, with no CAD import."""
