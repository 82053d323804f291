import math
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gearcad
from gearcad import Design, DesignError
from gearcad.decoding import EncodingGuessed
from gearcad.files import dumps, load, loads
from gearcad.files.gear_table import gear_keys
from gearcad.files.templates import kinds, template
from gearcad.files.writing import toml_value

GEAR = "[gear]\nmodule = 2.5\nteeth = 20\nwidth = 10\n"
NAMED = f'name = "Zahnrad für 20° €"\n{GEAR}'
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=150)


def faults_of(text):
    with pytest.raises(DesignError) as caught:
        loads(text)
    return caught.value.faults


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_encoding_and_line_end_gives_the_same_design(tmp_path, encoding, ending):
    (tmp_path / "g.toml").write_bytes(NAMED.replace("\n", ending).encode(encoding))
    design = load(tmp_path / "g.toml")
    assert (design.name, design.gear.build().d) == ("Zahnrad für 20° €", 50)


def test_a_windows_code_page_is_read_and_the_guess_is_told(tmp_path):
    (tmp_path / "g.toml").write_bytes(NAMED.encode("cp1252"))
    with pytest.warns(EncodingGuessed, match="line 1"):
        assert load(tmp_path / "g.toml").name == "Zahnrad für 20° €"


def test_a_stray_byte_leaves_the_rest_of_its_line_whole(tmp_path):
    (tmp_path / "g.toml").write_bytes(NAMED.encode().replace("°".encode(), b"\xb0"))
    with pytest.warns(EncodingGuessed):
        assert load(tmp_path / "g.toml").name == "Zahnrad für 20° €"


@pytest.mark.parametrize(
    ("torque", "newton_metres"),
    [("2 MN·m", 2e6), ("2 mN·m", 0.002), ("10 kgf·cm", 0.980665), ("100 oz-in", 0.7061552), ("1 ft-lb", 1.355818)],
)
def test_units_of_torque(torque, newton_metres):
    assert loads(f'[pair]\n[load]\nspeed = 1\ntorque = "{torque}"').load.torque == pytest.approx(newton_metres)


def test_pasted_spaces_and_minus_signs_count_except_in_text():
    design = loads(f'name = "a\xa0–b"\n{GEAR}helix_angle\xa0=\xa0−15\n')
    assert (design.name, design.gear.build().helix_angle) == ("a\xa0–b", -15)


def test_quantities_carry_units():
    design = loads('[pair]\nwidth = "0.5 in"\n[load]\npower = "10 hp"\nspeed = "100 rad/s"\npeak_torque = "80 lbf·ft"')
    assert design.pair.shared["width"] == 12.7
    assert (design.load.power, design.load.speed) == pytest.approx((7.456999, 3000 / math.pi))
    assert design.load.peak_torque == pytest.approx(108.46544)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("shift = 0,25", "shift = 0.25"),
        ("bore = 1,250", "1250 if it separates thousands"),
        ('shift = "0,25"', "with a point"),
        ("basic_rack = { addendum = 0,8 }", "decimal comma"),
        ("bore = 0.5 in", 'bore = "0.5 in"'),
        ("material = C45", 'material = "C45"'),
        ("material = “C45”", "straight"),
        ("keyway = True", "lower case"),
        ("shift = .5", "digit on each side"),
        ("shift =", "no value"),
        ("teeth = 21", "repeats"),
        ("helix angle = 5", "_ between"),
        ("helix_angel = 5", "did you mean helix_angle"),
        ("Bore = 5", "did you mean bore"),
        ('bore = "5 kW"', "does not fit"),
        ("bore = nan", "finite"),
        ("bore = " + "9" * 400, "finite"),
        ("bore = " + "9" * 5000, "thousands of digits"),
        ("bore = 2024-01-01", "a number"),
        ("bore = " + "[" * 2000 + "]" * 2000, "nested"),
        ("a" + ".a" * 50_000 + " = 1", "nested"),
        ('material = "C45', "quotes"),
        ("[load", "header"),
    ],
    ids=lambda text: text[:24],
)
def test_a_slip_gets_one_message_with_its_way_out(line, hint):
    (fault,) = faults_of(GEAR + line)
    assert hint in fault


def test_all_faults_come_at_once():
    text = "[pair]\nmodule = 2,5\nwidht = 9\n[pair.pinion]\nteeth = 0\n[load]\nspeed = 1,5\ntorque = -1\n[ratting]\n"
    faults = faults_of(text)
    for word, fault in zip(("line 2", "line 7", "widht", "teeth = 0", "torque = -1", "ratting"), faults, strict=True):
        assert word in fault


def test_a_newer_format_says_so_and_nothing_else():
    (fault,) = faults_of("format = 2\n[hypoid]\nteeth = 9")
    assert "newer" in fault


@pytest.mark.parametrize("value", ["0", "true", '"one"', "nan", "[1]"])
def test_other_formats_are_refused(value):
    assert "write format = 1" in faults_of(f"format = {value}\n{GEAR}")[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "needs one of"),
        (b"PK\x03\x04abc", "workbook"),
        (b"{\\rtf1 [gear]}", "rich text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (GEAR.encode("utf-16")[:-1], "damaged UTF-16"),
        (b"#" * 1_000_001, "limit of 1 MB"),
    ],
    ids=range(6),
)
def test_what_is_no_design_file_is_named(tmp_path, content, cause):
    (tmp_path / "g.toml").write_bytes(content)
    with pytest.raises(DesignError, match=f"g.toml: .*{cause}"):
        load(tmp_path / "g.toml")


def test_a_missing_file_and_a_folder_are_design_errors(tmp_path):
    with pytest.raises(DesignError, match="no such file"):
        load(tmp_path / "none.toml")
    with pytest.raises(DesignError, match="a folder"):
        load(tmp_path)


@pytest.mark.parametrize("out", ["job/out", "job", "far/away/out"])
def test_named_files_start_from_the_design_and_are_found_from_its_copy(tmp_path, out):
    for folder in ("job/data", out):
        (tmp_path / folder).mkdir(parents=True, exist_ok=True)
    (tmp_path / "job/data/duty.csv").write_text("torque,hours\n10,300\n20,100\n")
    (tmp_path / "job/d.toml").write_text("[pair]\n[load]\ntorque = 10\nspeed = 9\nspectrum = 'data\\duty.csv'")
    (tmp_path / out / "copy.toml").write_text(dumps(load(tmp_path / "job/d.toml"), tmp_path / out))
    assert load(tmp_path / out / "copy.toml").load.levels == ((1, 1, 0.75), (2, 1, 0.25))


@pytest.mark.parametrize("kind", kinds())
def test_a_written_design_reads_back_equal(kind):
    design = loads(template(kind))
    assert loads(dumps(design)) == design


@SEEDED
@given(st.text(), st.floats(-20, 20))
def test_any_name_and_any_float_survive_writing(name, shift):
    written = dumps(Design(name=name, gear={"shift": shift, "material": {"name": name}}))
    for tables in (tomllib.loads(written), loads(written).to_keys()):
        assert (tables["name"], tables["gear"]["shift"], tables["gear"]["material"]) == (name, shift, {"name": name})


@SEEDED
@given(st.binary(max_size=20), st.integers(0, len(NAMED)), st.integers(0, 5))
@pytest.mark.filterwarnings("ignore::gearcad.decoding.EncodingGuessed")
def test_a_damaged_file_is_a_design_or_a_design_error(tmp_path_factory, junk, place, lost):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    path.write_bytes(NAMED.encode()[:place] + junk + NAMED.encode()[place + lost :])
    try:
        assert load(path).kind == "gear"
    except DesignError as error:
        assert all(fault.startswith(str(path)) for fault in error.faults)


VALUES = st.recursive(
    st.one_of(st.booleans(), st.integers(-3, 60), st.floats(), st.floats(-2, 30), st.text(max_size=5)),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["name", "addendum", "x"]), inner),
    max_leaves=3,
)


@SEEDED
@given(st.dictionaries(st.sampled_from(sorted(gear_keys())), VALUES, max_size=2))
def test_any_gear_keys_give_results_or_a_design_error(keys):
    keys = {"module": 2, "teeth": 20, "width": 10} | keys
    try:
        results = gearcad.check(loads(f"gear = {toml_value(keys)}"))
    except DesignError as error:
        assert any(name in str(error) for name in keys)
    else:
        assert len(results.gears) == 1
