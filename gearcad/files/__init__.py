"""Design files in and out."""
