"""What holds for every sheet of every kind of design, very small and very large."""

import re
import shutil
import subprocess

import pytest
from drawing_cases import DESIGNS
from drawing_sheets import draw, drawn, layout_faults, read, sheet, sheets, texts

# ISO 216, in mm.
PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")


def pdf_text(content):
    return subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=content, capture_output=True, check=True
    ).stdout.decode()


def check_dimensions(document):
    for dimension in document.modelspace().query("DIMENSION"):
        (shown,) = (text.plain_text() for text in dimension.get_geometry_block().query("TEXT"))
        digits = document.dimstyles.get(dimension.dxf.dimstyle).dxf.dimdec
        number = float(re.search(r"[\d.]+", shown)[0])
        assert number == pytest.approx(dimension.get_measurement(), abs=0.51 * 10**-digits), shown


def check_paper(document, pdf):
    title = texts(document, "TITLE_BLOCK")
    paper, scale = PAPERS[title[title.index("Size") + 1]], title[title.index("Scale") + 1]
    assert re.fullmatch(r"none|1:[125]0*|[125]0*:1", scale)
    drawn_size, true_size = map(int, scale.split(":")) if scale != "none" else (1, 1)
    (frame,) = document.modelspace().query('*[layer=="FRAME"]')
    corner = max(frame.get_points("xy"))
    assert [size * drawn_size / true_size + 10 for size in corner] == pytest.approx(paper)
    points = re.search(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+) \]", pdf).groups()
    assert [float(size) * 25.4 / 72 for size in points] == pytest.approx(paper)


@pytest.mark.parametrize("case", DESIGNS)
def test_every_sheet_is_sound_and_readable(case):
    for name, document in sheets(case).items():
        assert layout_faults(document) == [], name
        audit = document.audit()
        assert not audit.errors and not audit.fixes
        assert document.units == 4
        check_dimensions(document)
        check_paper(document, drawn(case)[2][f"{name}.pdf"])


def test_the_layout_check_finds_faults():
    document = read(drawn("plain")[2]["gear.dxf"])
    first = document.modelspace().query("TEXT")[0]
    document.modelspace().add_text("over", height=first.dxf.height).set_placement(first.dxf.insert)
    document.modelspace().add_line((-5, -5), (-9, -5))
    faults = layout_faults(document)
    assert any("'over' touches" in fault for fault in faults) and "1 entities leave the frame" in faults


@pytest.mark.parametrize(
    ("case", "names"),
    [
        ("plain", "gear"),
        ("worm", "assembly kinematic pinion wheel"),
        ("planetary", "assembly kinematic sun planet planet_2 planet_3 ring carrier"),
    ],
)
def test_a_design_gets_its_sheets_in_both_formats(case, names):
    assert set(drawn(case)[2]) == {f"{name}.{suffix}" for name in names.split() for suffix in ("dxf", "pdf")}


@pytest.mark.parametrize("name", ["<b>&=1+1", r"a\P{b}\U+0041\M+1 $x_1$", "5%%c %%% ^J x^", "Żółć Ωμ Привод"])
def test_names_come_out_as_typed(name):
    text = DESIGNS["plain"] + f"\nmaterial = {{ name = '{name}', density = 1240 }}"
    files = draw(text, name)[2]
    assert "".join(texts(read(files["gear.dxf"]), "TITLE_BLOCK")).count(name) == 2
    if shutil.which("pdftotext"):
        assert "".join(pdf_text(files["gear.pdf"]).split()).count("".join(name.split())) == 2


def test_a_very_long_name_stays_in_its_field():
    name = "Gearbox\nof the 減速機 " * 400
    text = DESIGNS["tiny_pair"].replace("[pair]", f"[pair]\nmaterial = {{ name = '{'W' * 5000}', density = 1240 }}")
    document = read(draw(text, name)[2]["assembly.dxf"])
    assert layout_faults(document) == []
    assert any(line.endswith("…") for line in texts(document, "TITLE_BLOCK"))


@needs_poppler
def test_the_pdf_holds_the_texts_of_the_dxf():
    found = "".join(pdf_text(drawn("helical")[2]["gear.pdf"]).split())
    assert [text for text in texts(sheet("helical", "gear")) if "".join(text.split()) not in found] == []


def test_the_pdf_is_the_same_each_time():
    assert draw(DESIGNS["plain"])[2]["gear.pdf"] == drawn("plain")[2]["gear.pdf"]
