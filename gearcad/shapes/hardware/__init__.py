"""The shapes of shafts, bearings, covers, fasteners and housings."""
