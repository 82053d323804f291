"""Every command and panel in a real window. Each case leaves screenshots in the run's folder."""

import contextlib
import hashlib
import time
from pathlib import Path
from unittest import mock

import FreeCAD as App
import FreeCADGui as Gui
import Part
from helpers import (
    FOLDER,
    PAIR,
    assert_close,
    assert_placed,
    assert_settled,
    assert_sound,
    at,
    design,
    failures,
    move,
    named,
    results,
)
from saved import FIXTURE

import gearcad
from freecad.gearcad import api
from freecad.gearcad.gui import shell
from freecad.gearcad.gui.commands import TOOLBARS
from freecad.gearcad.gui.qt import QtCore, QtGui, QtWidgets

WINDOW = Gui.getMainWindow()
WINDOW.setGeometry(0, 0, 1400, 900)
Gui.activateWorkbench("GearcadWorkbench")
App.ParamGet("User parameter:BaseApp/Preferences/View").SetBool("UseNavigationAnimations", False)
App.ParamGet("User parameter:BaseApp/Preferences/View").SetBool("Gradient", False)
App.ParamGet("User parameter:BaseApp/Preferences/View").SetUnsigned("BackgroundColor", 0xF4F5F7FF)
App.ParamGet("User parameter:BaseApp/Preferences/NotificationArea").SetBool("NonIntrusiveNotificationsEnabled", False)
App.ParamGet("User parameter:BaseApp/Preferences/OutputWindow").SetBool("checkShowReportViewOnError", False)


def wait(seconds=0.0):
    end = time.monotonic() + seconds
    while True:
        QtWidgets.QApplication.processEvents()
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        if time.monotonic() >= end:
            return
        time.sleep(0.01)


def command(name, says=""):
    """Runs it, and returns the panel that it has opened."""
    wait()
    with mock.patch.object(shell, "tell") as tell:  # a message box would wait for ever
        Gui.runCommand(f"gearcad_{name}")
    told = " ".join(call.args[0] for call in tell.call_args_list)
    assert says in told if says else not told, told
    return open_panel()


def open_panel():
    wait()
    panels = [form.panel for form in WINDOW.findChildren(QtWidgets.QWidget, "gearcad panel")]
    return panels[-1] if panels and Gui.Control.activeDialog() else None


def press(button):
    role = getattr(QtWidgets.QDialogButtonBox, button)
    (box,) = (each for each in WINDOW.findChildren(QtWidgets.QDialogButtonBox) if each.button(role))
    box.button(role).click()
    wait()


def type_in(form, **texts):
    for name, text in texts.items():
        field = form.fields[name]
        if isinstance(field, QtWidgets.QCheckBox):
            field.setChecked(text)
        else:
            (field.setCurrentText if isinstance(field, QtWidgets.QComboBox) else field.setText)(str(text))
    wait(0.3)


def select(*objects):
    Gui.Selection.clearSelection()
    for obj in objects:
        Gui.Selection.addSelection(obj)


def shot(name, camera=None):
    for dock in WINDOW.findChildren(QtWidgets.QDockWidget):
        if dock.objectName() in ("Python console", "Report view"):
            dock.hide()
        elif WINDOW.dockWidgetArea(dock) == QtCore.Qt.LeftDockWidgetArea:
            WINDOW.resizeDocks([dock], [370], QtCore.Qt.Horizontal)
    for plane in (each for origin in App.ActiveDocument.findObjects("App::Origin") for each in origin.OriginFeatures):
        plane.ViewObject.hide()  # FreeCAD 0.20 shows them after a redo
    active = Gui.ActiveDocument.ActiveView
    active.setAnimationEnabled(False)
    active.setCameraOrientation((camera or at(degrees=30) * at(axis=(1, 0, 0), degrees=50)).Rotation.Q)
    wait(0.1)
    active.fitAll()
    wait(0.4)
    screen = QtWidgets.QApplication.primaryScreen().grabWindow(WINDOW.winId())
    screen.save(str(FOLDER / f"{name}.png"))


def rendered(doc, words):
    """The share of the 3D view that is red, green, or any solid."""
    path = str(FOLDER / "view.png")
    view = Gui.getDocument(doc.Name).ActiveView
    view.setAnimationEnabled(False)
    view.setCameraOrientation(at(axis=(1, 0, 0), degrees=35).Rotation.Q)  # face on, the headlight glares white
    view.fitAll()
    wait(0.2)
    view.saveImage(path, 80, 60, "White")
    image = QtGui.QImage(path)
    pixels = [image.pixelColor(x, y).getRgb()[:3] for x in range(80) for y in range(60)]
    tests = {"red": lambda r, g, b: r > 2 * g and r > 2 * b, "green": lambda r, g, b: g > 1.5 * r and g > 1.3 * b}
    tests["solid"] = lambda r, g, b: min(r, g, b) < 240
    return sum(tests[words](*pixel) for pixel in pixels) / len(pixels)


@contextlib.contextmanager
def one_undo_step(doc):
    def state():
        return [
            (obj.Name, str(getattr(obj, "Placement", "")), getattr(obj, "StandIn", 0), getattr(obj, "Teeth", 0))
            for obj in doc.Objects
        ]

    doc.clearUndos()
    before = state()
    yield
    after = state()
    assert doc.UndoCount == 1 and after != before, doc.UndoNames
    assert_settled(doc)
    doc.undo()
    assert state() == before
    doc.redo()
    assert sorted(state()) == sorted(after)
    doc.recompute()


@contextlib.contextmanager
def file_named(path):
    dialog = mock.Mock(wraps=QtWidgets)
    dialog.QFileDialog.getOpenFileName = dialog.QFileDialog.getSaveFileName = lambda *_: (str(path), "")
    with mock.patch("freecad.gearcad.gui.actions.QtWidgets", dialog):
        yield


def test_each_command_has_an_icon_of_its_own(doc):
    commands = [each for bar in TOOLBARS.values() for each in bar]
    icons = [Path(each.GetResources()["Pixmap"]) for each in commands]
    assert {each.name for each in commands} <= set(Gui.listCommands())
    assert len({hashlib.sha256(icon.read_bytes()).digest() for icon in icons}) == len(commands)
    assert not any(QtGui.QPixmap(str(icon)).isNull() for icon in icons)


def test_the_gear_panel_previews_warns_and_refuses(doc):
    panel = command("Gear")
    type_in(panel.keys, teeth=12, module="0.1 in", helix_angle=15, bore=10, keyway=True)
    assert "undercut" in panel.notes.text() and "31.555" in panel.sizes.text() and panel.preview.paths
    type_in(panel.keys, bore=40)
    press("Ok")
    assert "bore = 40" in panel.notes.text() and not doc.Objects and Gui.Control.activeDialog()
    type_in(panel.keys, bore=10)
    with one_undo_step(doc):
        press("Ok")
    gear = named(doc, "gear")
    assert_close([gear.Module.Value, gear.Teeth, gear.Keyway], [2.54, 12, True])
    assert rendered(doc, "solid") > 0.1
    assert gear.ViewObject.Proxy.doubleClicked(gear.ViewObject)
    panel = open_panel()
    shot("gear")
    type_in(panel.keys, teeth=25)
    with one_undo_step(doc):
        press("Ok")
    assert (gear.Teeth, gear.Bore.Value) == (25, 10)


def test_each_panel_makes_its_object_as_it_opens(doc):
    for name in ("Rack", "Bevel", "Worm", "WormWheel", "Shaft", "Bearing", "Planetary", "Load"):
        doc = App.newDocument()
        command(name)
        press("Cancel")
        assert not doc.Objects
        command(name)
        with one_undo_step(doc):
            press("Ok")
        obj = next(each for each in doc.Objects if hasattr(each, "Schema"))
        assert obj.ViewObject.Proxy.doubleClicked(obj.ViewObject)
        panel = open_panel()
        assert shell.STATUS_COLOURS["fail"] not in panel.notes.text(), panel.notes.text()
        shot(name.lower())
        press("Ok")
        assert_settled(doc)


def test_the_pair_panel_makes_every_kind_and_edits_it(doc):
    for kind in ("bevel", "crossed", "worm", "rack", "cylindrical"):
        doc = App.newDocument()
        panel = command("Pair")
        panel.type.setCurrentText(kind)
        with one_undo_step(doc):
            press("Ok")
        assert named(doc, "pair").Type == kind and not failures(doc)
        pair = named(doc, "pair").ViewObject
        pair.Proxy.doubleClicked(pair)
        panel = open_panel()
        if kind != "cylindrical":
            shot(f"pair_{kind}")
            press("Cancel")
            App.closeDocument(doc.Name)
    type_in(panel.forms["pinion"], teeth=17, helix_angle=15, bore=14, keyway=True)
    type_in(panel.forms["wheel"], bore=25, keyway=True)
    type_in(panel.own, centre_distance=61)
    with one_undo_step(doc):
        press("Ok")
    assert_close(results(doc)["meshes"][0]["geometry"]["a"], 61)
    pair.Proxy.doubleClicked(pair)
    wait()
    shot("pair")


def test_a_new_gear_goes_into_the_active_body(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    Gui.ActiveDocument.ActiveView.setActiveObject("pdbody", body)
    command("Gear")
    press("Ok")
    assert body.Tip is named(doc, "gear") and rendered(doc, "solid") > 0.1


def test_a_shaft_line_is_built_and_loaded_from_the_selection(doc):
    api.import_design(doc, design({"pair": PAIR["pair"]}))
    wheel = named(doc, "wheel")
    select(wheel)
    panel = command("Shaft")
    panel.tables["steps"].setItem(3, 0, QtWidgets.QTableWidgetItem("15"))
    panel.tables["steps"].setItem(3, 1, QtWidgets.QTableWidgetItem("1 in"))
    press("Ok")
    assert_placed(named(doc, "shaft"), wheel.Placement)
    assert_close(named(doc, "shaft").OverallLength.Value, 125.4)
    select(wheel)
    command("Load")
    press("Ok")
    assert named(doc, "load").Input is wheel
    assert_close(results(doc)["meshes"][0]["rating"]["F_t"], 20 / 0.04)


def test_mesh_moves_the_second_selected_gear(doc):
    first, second = (api.add_gear(doc, module=2, teeth=teeth, width=10) for teeth in (20, 30))
    part = doc.addObject("App::Part")
    part.addObject(first)
    part.Placement = at(0, 90)
    select(second)
    command("Mesh", says="Select two gears")
    Gui.Selection.addSelection(doc.Name, part.Name, f"{first.Name}.Face3")
    with one_undo_step(doc):
        command("Mesh")
    assert_close(list(first.getGlobalPlacement().Base), [0, 50, 0])
    assert_sound(doc)


def test_the_table_selects_colours_and_stays_current(doc):
    api.import_design(doc, design(PAIR))
    with one_undo_step(doc):
        command("Check")
    command("Check")
    dock, wheel = WINDOW.findChild(QtWidgets.QDockWidget, "gearcad checks"), named(doc, "wheel")
    table, colour = dock.findChild(QtWidgets.QTreeWidget), wheel.ViewObject.ShapeColor
    assert rendered(doc, "green") > 0.1 and not rendered(doc, "red")
    doc.openTransaction("move")
    move(wheel, x=-0.5)
    doc.commitTransaction()
    (row,) = table.findItems("backlash", QtCore.Qt.MatchExactly, 2)
    assert (row.text(0), row.text(1)) == ("fail", "pinion / wheel")
    assert rendered(doc, "red") > 0.1 and wheel.ViewObject.ShapeColor == colour
    table.setCurrentItem(row)
    assert {obj.Label for obj in Gui.Selection.getSelection()} == {"pinion", "wheel"}
    Gui.Selection.clearSelection()
    doc.undo()
    assert table.topLevelItem(0).text(0) != "fail"
    dock.close()
    assert not rendered(doc, "green")


def test_the_slider_turns_the_train_and_cancel_turns_it_back(doc):
    api.import_design(doc, design(PAIR))
    wheel = named(doc, "wheel")
    start = wheel.Placement
    command("Turn").slider.setValue(50)
    assert_placed(wheel, start * at(degrees=-25))
    shot("turn")
    press("Cancel")
    assert_placed(wheel, start)
    with one_undo_step(doc):
        panel = command("Turn")
        for angle in (10, 20, 30):
            panel.slider.setValue(angle)
        press("Ok")
    assert_placed(wheel, start * at(degrees=-15))


def test_files_in_and_out(doc):
    with file_named(Path("examples/planetary.toml").absolute()), one_undo_step(doc):
        command("ImportDesign")
    with file_named(FOLDER / "set"):
        for name in ("ExportDesign", "ExportStep", "Report"):
            command(name)
        command("Report", says="exists already")
        select(named(doc, "sun"))
        command("ExportStl")
        select()
    assert App.ActiveDocument is doc and gearcad.load(FOLDER / "set.toml").planetary.planets == 3
    assert len(Part.read(str(FOLDER / "set.step")).Solids) == 6 and "COLOUR_RGB" in (FOLDER / "set.step").read_text()
    assert (FOLDER / "set.stl").stat().st_size > 1e5 and "planet" in (FOLDER / "set.html").read_text(encoding="utf-8")
    with one_undo_step(doc):
        command("StandIn")
    assert len(named(doc, "ring").Shape.Faces) == 4
    with file_named(FOLDER / "blank"):
        command("ExportStep", says="StandIn")


def test_the_wizard_makes_a_reducer_and_can_be_cancelled(doc):
    def cancel():
        for dialog in WINDOW.findChildren(QtWidgets.QProgressDialog):
            if "Building" in dialog.labelText():
                dialog.cancel()

    panel = command("Reducer")
    panel.drive.setCurrentIndex(2)
    type_in(panel.forms["reducer"], output_power=4, output_speed=150)
    type_in(panel.forms["belt"], ratio=2.5)
    timer = QtCore.QTimer(interval=0)
    timer.timeout.connect(cancel)
    timer.start()
    press("Ok")
    timer.stop()
    assert not doc.Objects and not doc.UndoCount and Gui.Control.activeDialog()
    with one_undo_step(doc):
        press("Ok")
    assert not failures(doc) and "belt" in results(doc)
    assert len({obj.ViewObject.ShapeColor for obj in doc.findObjects("Part::Feature")}) > 5
    shot("reducer")
    for obj in doc.findObjects("Part::Feature"):
        obj.Visibility &= not obj.Label.startswith(("upper", "bolt", "nut", "washer", "inspection", "breather"))
    move(named(doc, "wheel"), y=15)
    command("Check")
    Gui.ActiveDocument.toggleTreeItem(named(doc, "reducer assembly"), 2)
    shot("check", at(degrees=105) * at(axis=(1, 0, 0), degrees=45))


def test_a_document_that_was_made_without_a_window_shows_its_parts(doc):
    doc = App.openDocument(str(FIXTURE))
    wheel = named(doc, "saved_wheel").ViewObject
    assert wheel.Visibility and not named(doc, "spare").ViewObject.Visibility
    assert_close(wheel.ShapeColor[:3], wheel.Object.Colour[:3], 0.01)
    assert rendered(doc, "solid") > 0.1
