# Those modules run within FreeCAD.
collect_ignore = ["inside"]
