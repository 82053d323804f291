"""FreeCAD runs this file. Each case gets a new document, and leaves its outcome in a file of its name."""

import importlib
import json
import os
import sys
import traceback
from pathlib import Path

import FreeCAD as App


def main():
    run = json.loads(os.environ["GEARCAD_TEST_RUN"])
    sys.path.insert(0, str(Path("tests/freecad/inside").absolute()))
    for case in run["cases"]:
        module, name = case.split(".")
        try:
            document = App.newDocument()
            document.UndoMode = 1
            getattr(importlib.import_module(module), name)(document)
            outcome = "passed"
        except Exception:
            outcome = traceback.format_exc()
        if App.GuiUp:
            App.Gui.Control.closeDialog()
        for document in list(App.listDocuments()):
            App.closeDocument(document)
        Path(run["folder"], f"{case}.txt").write_text(outcome, encoding="utf-8")
    sys.stdout.flush()
    os._exit(0)


if App.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, main)
else:
    main()
