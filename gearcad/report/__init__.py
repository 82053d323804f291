"""The calculation report and the workshop drawings."""
