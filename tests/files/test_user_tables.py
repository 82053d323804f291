import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearcad import DesignError
from gearcad.files.gear_table import MOST_GEARS, read_gear_table
from gearcad.tables import user_table

ROWS = [{"part": "Lüfter", "torque": 1250.5, "hours": 3.0}, {"part": "007", "torque": -0.25, "hours": None}]


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        return tmp_path / "t.csv"

    return save


def read(path):
    return user_table(path, ["part", "torque"], ["hours"], text=["part"])


@pytest.mark.filterwarnings("ignore::gearcad.decoding.EncodingGuessed")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "part,torque,hours\nLüfter,1250.5,3\n007,-0.25,\n",
        "part;torque;hours\r\nLüfter;1250,5;3\r\n007;-0,25\r\n",
        "part;torque;hours\nLüfter;1.250,5;3\n007;-,25;",
        "part\ttorque\thours\rLüfter\t1\xa0250,5\t3\r007\t-2,5E-1\t\r",
        'part,torque,hours\nLüfter,"1,250.5",3\n="007",-.25,\n',
        'part,torque,hours\nLüfter,"1250,5",3\n007,"-0,25",\n',
        "sep=;\npart;torque;hours\nLüfter;1'250.5;3\n007;-0.25;\n",
        "Torque, by part;;\n;;\n\nPART; Torque ;HOURS;\n\nLüfter ; 1250,5;3;\n;;\n# spare\n007;-0,25;;\n\n",
        "part,torque,hours\nLüfter,1250.5,3\n007,-0.25,\nTotal,1250.25,3\n",
        ",Hours,maker,Torque,Part\n0,3,x,1250.5,Lüfter\n,Hours,maker,Torque,Part\n1,,y,-0.25,007\n",
    ],
)
def test_every_saved_form_gives_the_same_rows(saved, text, encoding):
    assert read(saved(text, encoding)) == ROWS


@pytest.mark.parametrize(
    ("text", "torque"),
    [
        ("part,torque\na,1.250", 1.25),
        ("part;torque\na;1,250", 1.25),
        ("part;torque;hours\na;1.250;0.5", 1.25),
        ("part;torque;hours\na;1.250;0,5", 1250),
        ('part,torque,hours\na,"1,250",0.5', 1250),
        ('part,torque,hours\na,"1,250","0,5"', 1.25),
        ("part,torque\na,nan", "nan"),
        ("part,torque\na,１２．５", 12.5),
        ("part,torque,hours\n-,[lbf·ft],h\na,80,1", "80 lbf·ft"),
        ("part,torque\na,1.2.3", "1.2.3"),
        ("part;torque [kN·m]\na;1,5", "1.5 kN·m"),
        ("part;torque (kN·m)\na;1,5 Nm", "1.5 Nm"),
    ],
)
def test_the_file_decides_what_a_number_means(saved, text, torque):
    assert read(saved(text))[0]["torque"] == torque


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("part;torque\na;1.250", 'line 2: torque = "1.250" may mean 1250 or 1.25'),
        ('part,torque\na,"1,250"', "may mean 1250 or 1.25"),
        ("part,torque\na,1,5", "line 2: has a value under no heading"),
        ("part,torque,huors\na,1,5", "did you mean hours"),
        ("part,hours\na,1", "torque is missing"),
        ("part,torque,Torque\na,1,2", "torque stands twice"),
        ("part,torque\na,\n,1", r"(?s)line 2: torque is empty.*line 3: part is empty"),
        ('part,torque\n"a,1\nb,2\nc,3', "line 2: a quote"),
        ("part,torque\n", "no rows"),
        ("a,1\nb,2", "no header"),
        ("\n\n", "is empty"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_cause(saved, text, cause):
    with pytest.raises(DesignError, match=cause):
        read(saved(text))


def test_letter_case_still_tells_columns_apart_where_it_must(saved):
    assert user_table(saved("D_mm,d_mm,WIDTH\n80,40,18"), ["d_mm", "D_mm", "width"]) == [
        {"d_mm": 40, "D_mm": 80, "width": 18}
    ]


def test_an_unknown_column_is_refused_where_none_is_required(saved):
    with pytest.raises(DesignError, match='unknown column "rpm"'):
        user_table(saved("level,torque,rpm\n1,5,100"), [], ["torque", "speed"])


def test_gear_rows_reach_into_tables_and_keep_their_faults_to_themselves(saved):
    rows = read_gear_table(
        saved("Name;Helix Angle;basic_rack.addendum;basic_rack;Notes\n1,5;-7,5;0,8;;x\n;;;{dedendum = 1.4}\n1,5;1")
    )
    assert [(row.line, row.name, row.keys) for row in rows[:2]] == [
        (2, "1,5", {"helix_angle": "-7.5", "basic_rack": {"addendum": "0.8"}}),
        (3, "line-3", {"basic_rack": {"dedendum": 1.4}}),
    ]
    assert [len(row.faults) for row in rows] == [0, 0, 1]


def test_the_limit_on_rows_is_exact(saved):
    assert len(read_gear_table(saved("teeth\n" + "20\n" * MOST_GEARS))) == MOST_GEARS
    with pytest.raises(DesignError, match=f"more than {MOST_GEARS} rows"):
        read_gear_table(saved("teeth\n" + "20\n" * (MOST_GEARS + 1)))


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.text(",;\t\"'\n\r 01.5e-#=x\x1b", max_size=40))
def test_any_text_under_a_header_gives_rows_or_a_design_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("part,torque\n" + text)
    try:
        assert all(row["part"] and row["torque"] is not None for row in read(path))
    except DesignError as error:
        assert all(fault.startswith(str(path)) for fault in error.faults)
