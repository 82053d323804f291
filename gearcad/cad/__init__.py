"""CadQuery solids and assemblies, and their export."""
