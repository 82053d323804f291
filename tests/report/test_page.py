import re
import subprocess
import sys

import pytest
from report_cases import DESIGNS, HOSTILE, KINDS, main_of, results_of, text_of

from gearcad.drivetrain.results import Results
from gearcad.findings import Findings
from gearcad.report import html_report
from gearcad.report.verdict import check_table, weakest_margins

MESH = {"scheme", "teeth in mesh"}
PAIR = MESH | {"generated root", "specific sliding", "dynamic factor"}
EXTERNAL = PAIR | {"shift limits", "shift sum limits"}
FIGURES = {
    "spur": EXTERNAL,
    "planetary": EXTERNAL,
    "reducer": EXTERNAL | {"shaft diagrams"},
    "by hand": EXTERNAL | {"shaft diagrams"},
    "internal": PAIR,
    "bevel": PAIR,
    "rack": MESH | {"generated root"},
    "crossed": MESH | {"generated root"},
    "worm": MESH,
    "gear": {"scheme", "generated root", "shift limits"},
    "lone worm": {"scheme"},
}


def report(kind):
    return main_of(html_report(results_of(kind), kind))


def figure_in(text):
    digits = text.rstrip("GA").translate(str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", "\u202f"))
    return float(digits.replace("·10", "e"))


@pytest.mark.parametrize("kind", KINDS)
def test_every_value_and_finding_is_in_the_report(kind):
    results, main = results_of(kind), report(kind)
    shown = {}
    for row in main.iter("tr"):
        if len(row) > 4 and (symbol := row[1].get("title")):
            shown.setdefault(symbol, []).extend(text_of(cell) for cell in row[2:-2])
    sheets = [*results.gears, *results.shafts, *results.bearings, *results.keys, *results.summaries.values()]
    sheets += [sheet for mesh in results.meshes for sheet in (mesh.geometry, mesh.rating) if sheet]
    for sheet in (*sheets, *results.drivetrain.calculations):
        for symbol, line in sheet.values.items():
            assert symbol in shown or main.find(f".//th/div[@title='{symbol}']") is not None
            if isinstance(line.value, float) and abs(line.value) < 1e300:
                figures = [figure_in(text) for text in shown[symbol] if re.fullmatch(r"−?\d[^ ;]*", text)]
                assert pytest.approx(line.value, rel=5e-4, abs=1e-9) in figures, symbol
    text = text_of(main)
    for wanted in (*results.not_checked, *(a.key for a in results.assumptions), *(c.id for c in results.checks)):
        assert wanted in text
    before_inputs = text[: text.index("Inputs")]
    assert all(check.message in before_inputs for check in results.checks if check.status != "pass")
    assert main.find(".//svg").get("aria-label") == "scheme"
    assert not any("nan" in value for element in main.iterfind(".//svg/*") for value in element.attrib.values())


@pytest.mark.parametrize("kind", FIGURES)
def test_figures_of_each_kind(kind):
    assert {svg.get("aria-label") for svg in report(kind).iter("svg")} == FIGURES[kind]


@pytest.mark.parametrize(
    ("kind", "status", "words"),
    [
        ("reducer", "pass", "0 failed"),
        ("overloaded", "fail", "Not acceptable"),
        ("rack", "pass", "strength of the teeth is not checked"),
        ("worm", "warn", "strength of the teeth is not checked"),
    ],
)
def test_verdict(kind, status, words):
    banner = report(kind).find("div[@id='verdict']")
    assert banner.get("class") == f"verdict {status}"
    assert words in text_of(banner)


def test_nothing_to_check_is_no_pass():
    assert "No check applies" in html_report(Results(), "empty")


def test_margins_are_ratios_the_right_way_round():
    findings = Findings()
    findings.at_least("pitting", "wheel", 1.8, 1.2, "The safety", "")
    findings.at_least("pitting", "pinion", 1.5, 1.2, "The safety", "")
    findings.at_most("key_pressure", "hub", 120.0, 90.0, "The pressure", "Lengthen it; it should be at least 40.")
    findings.at_most("shaft_twist", "shaft", 0.25, 1.0, "The twist", "")
    findings.at_most("gear_slope", "shaft", 0.0, 0.001, "The slope", "")
    findings.at_most("oil_temperature", "reducer", 84.0, 85.0, "The temperature", "")
    findings.at_least("bearing_shoulder", "A", 53.0, 53.0, "The shoulder", "")
    findings.at_least("continuity", "pair", 1.15, 1.1, "The contact ratio", "")
    ranked = [(margin.check.subject, margin.ratio) for margin in weakest_margins(findings.checks)]
    assert ranked == [("hub", 0.75), ("pinion", 1.25), ("shaft", 4.0)]


def test_a_broken_limit_never_reads_as_met():
    results = Results()
    results.at_least("pitting", "pinion", 0.999996, 1.0, "The safety", "Widen it.")
    assert "0.999996" in check_table(results.checks)
    assert "<b>0.99</b>" in html_report(results, "")


def test_equal_meshes_of_planets_stand_once():
    main = report("planetary")
    headings = [text_of(heading).partition(" ")[2] for heading in main.iter("h2")]
    assert [text for text in headings if text.startswith("Mesh")] == ["Mesh sun / planet", "Mesh planet / ring"]
    assert "the same for sun / planet_2, sun / planet_3" in text_of(main)


def test_names_stay_text():
    page = html_report(results_of("by hand"), HOSTILE + "\0\ud800")
    assert "<b>&" not in page and "</script" not in page and "<!--" not in page
    assert text_of(main_of(page.encode().decode()).find("header/h1")).startswith(HOSTILE)


def test_check_writes_the_report_without_cad_or_matplotlib(tmp_path):
    (tmp_path / "pair.toml").write_text(DESIGNS["spur"])
    absent = ["cadquery", "OCP", "trimesh", "ezdxf", "matplotlib", "shapely"]
    script = f"import sys; sys.modules.update(dict.fromkeys({absent})); from gearcad.cli import main; main()"
    command = [sys.executable, "-c", script, "check", "pair.toml", "--report", "report.html"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert "teeth in mesh" in (tmp_path / "report.html").read_text(encoding="utf-8")
