"""Commands and panels. Only this package needs a window."""
