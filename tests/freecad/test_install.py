"""`gearcad freecad install`. The cases in real FreeCAD run on what it installs."""

import shutil
import xml.etree.ElementTree as ET

import pytest
from freecad_runs import ROOT

import gearcad
from gearcad import DesignError
from gearcad.files import workbench


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("FREECAD_USER_HOME", "FREECAD_USER_DATA", "XDG_DATA_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(workbench.sys, "platform", "linux")
    return tmp_path


def test_it_serves_old_and_versioned_folders(home, monkeypatch):
    assert workbench.user_folders() == [home / ".local/share/FreeCAD"]
    monkeypatch.setenv("XDG_DATA_HOME", str(home / "data"))
    for name in ("v1-1", "views"):
        (home / "data/FreeCAD" / name).mkdir(parents=True)
    folders = workbench.install().folders
    assert folders == (home / "data/FreeCAD/Mod/gearcad", home / "data/FreeCAD/v1-1/Mod/gearcad")
    for name in ("package.xml", "gearcad/elements/data/bearings.csv", "freecad_workbench/freecad/gearcad/init_gui.py"):
        assert all((folder / name).is_file() for folder in folders)
    assert not (folders[0] / "freecad_workbench/freecad/__init__.py").exists()
    monkeypatch.setenv("FREECAD_USER_HOME", str(home / "own"))
    assert workbench.user_folders() == [home / "own"]


def test_an_upgrade_from_a_wheel_drops_only_what_it_wrote(home, monkeypatch):
    (folder,) = workbench.install().folders
    (folder / "notes.txt").write_text("mine")
    (folder / "gearcad/errors.py").write_text("# edited")
    site = home / "site-packages"
    (site / "gearcad").mkdir(parents=True)
    (site / "gearcad/errors.py").write_text("# new")
    shutil.copytree(ROOT / "freecad_workbench", site / "gearcad_addon/freecad_workbench")
    for name in ("package.xml", "LICENSE"):
        shutil.copy(ROOT / name, site / "gearcad_addon")
    monkeypatch.setattr(workbench, "_PACKAGE", site / "gearcad")
    assert "errors.py.bak" in str(workbench.install())
    assert not workbench.install().kept
    texts = {path.name: path.read_text() for path in (folder / "gearcad").iterdir()}
    assert texts == {"errors.py": "# new", "errors.py.bak": "# edited"}
    assert (folder / "notes.txt").read_text() == "mine" and list(folder.parent.iterdir()) == [folder]


def test_a_clone_in_mod_is_left_alone(home):
    clone = home / ".local/share/FreeCAD/Mod/gearcad"
    clone.mkdir(parents=True)
    (clone / "package.xml").write_text("theirs")
    with pytest.raises(DesignError, match="stays as it is"):
        workbench.install()
    assert [path.read_text() for path in clone.iterdir()] == ["theirs"]


def test_a_folder_that_cannot_be_made_is_one_message(home, monkeypatch):
    (home / "file").touch()
    monkeypatch.setenv("FREECAD_USER_HOME", str(home / "file"))
    with pytest.raises(DesignError, match="cannot be written"):
        workbench.install()


def test_the_package_file_names_this_version_and_real_files():
    package = ET.parse(ROOT / "package.xml").getroot()
    assert package.findtext("{*}version") == gearcad.__version__
    assert (ROOT / package.findtext("{*}icon")).is_file()
    folder = ROOT / package.findtext(".//{*}subdirectory")
    assert f"class {package.findtext('.//{*}classname')}(" in (folder / "freecad/gearcad/init_gui.py").read_text()
