"""The document objects. Saved documents import these modules and classes by name, so neither may ever be renamed."""
