"""Catalogue parts and the formulas that size them: shafts, bearings, keys, belts, couplings, motors, oil."""
