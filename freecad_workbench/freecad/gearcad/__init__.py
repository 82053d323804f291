"""The gearcad workbench. Scripts use `freecad.gearcad.api`; every formula and shape comes from `gearcad`."""
