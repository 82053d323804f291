"""Designs of every kind, very small and very large, for the tests of the drawings."""


def _gear(keys):
    return "[gear]\n" + keys.replace("; ", "\n")


def _pair(keys, pinion, wheel):
    return f"[pair]\n{keys}\n[pair.pinion]\n{pinion}\n[pair.wheel]\n{wheel}".replace("; ", "\n")


def _planetary(keys, sun, planet, ring):
    tables = f"[planetary.sun]\n{sun}\n[planetary.planet]\n{planet}\n[planetary.ring]\n{ring}"
    return f"[planetary]\n{keys}\n{tables}".replace("; ", "\n")


def _reducer(kind, power, speed, more):
    return f'[reducer]; type = "{kind}"; output_power = {power}; output_speed = {speed}; {more}'.replace("; ", "\n")


DESIGNS = {
    "tiny_spur": _gear("module = 0.1; teeth = 12; width = 0.5; bore = 0.4"),
    "plain": _gear("module = 2; teeth = 20; width = 10"),
    "helical": _gear(
        "module = 3; teeth = 40; width = 30; helix_angle = 15; shift = 0.2; bore = 40; keyway = true; hub_length = 50; "
        'bore_chamfer = 1; end_chamfer = 1; accuracy_grade = 7; thickness_fit = "cd25"; tip_relief = 20; crowning = 8'
    ),
    "huge_double": _gear(
        "module = 25; teeth = 160; width = 700; helix_angle = -28; double_helical = true; centre_gap = 80; bore = 480; "
        "web_thickness = 120; lightening_holes = 7; end_chamfer = 10; accuracy_grade = 9"
    ),
    "on_own_shaft": _gear("module = 2; teeth = 14; width = 25; shaft_diameter = 17; shaft_length = 160"),
    "ring": _gear("module = 2; teeth = 70; width = 20; internal = true; helix_angle = 12; end_chamfer = 0.5"),
    "sector": _gear(
        "module = 2; teeth = 60; width = 12; sector_teeth = 12; bore = 16; keyway = true; helix_angle = 10"
    ),
    "narrow_sector": _gear("module = 1; teeth = 400; width = 10; sector_teeth = 22"),
    "one_tooth": _gear("module = 10; teeth = 7; width = 250; sector_teeth = 1; helix_angle = -8"),
    "few_teeth": _gear("module = 40; teeth = 45; width = 160; sector_teeth = 4; bore = 360; helix_angle = -8"),
    "ring_sector": _gear("module = 12; teeth = 200; width = 90; sector_teeth = 15; internal = true"),
    "pair": _pair(
        "module = 8; helix_angle = 15.8; width = 100; centre_distance = 500; backlash = 0.2; accuracy_grade = 5",
        "teeth = 17; shift = 0.145; bore = 60; keyway = true",
        "teeth = 103; bore = 150; keyway = true; web_thickness = 30; lightening_holes = 6; hub_length = 160",
    ),
    "tiny_pair": _pair("module = 0.1; width = 1", "teeth = 18", "teeth = 18"),
    "ring_pair": _pair("module = 20; width = 200", "teeth = 24; bore = 150", "teeth = 130; internal = true"),
    "rack": _pair('type = "rack"; module = 3; width = 30; helix_angle = 10', "teeth = 20; bore = 20", "teeth = 25"),
    "tiny_rack": _pair('type = "rack"; module = 0.2; width = 1', "teeth = 20", "teeth = 6"),
    "long_rack": _pair('type = "rack"; module = 10; width = 100', "teeth = 20", "teeth = 200"),
    "bevel": _pair(
        'type = "bevel"; module = 3; width = 20; backlash = 0.1',
        "teeth = 18; bore = 16; keyway = true; hub_diameter = 34",
        "teeth = 45; bore = 30; keyway = true; hub_diameter = 55",
    ),
    "tiny_bevel": _pair('type = "bevel"; module = 0.2; width = 0.8; shaft_angle = 50', "teeth = 16", "teeth = 24"),
    "huge_bevel": _pair(
        'type = "bevel"; module = 25; width = 250; shaft_angle = 110',
        "teeth = 17; bore = 120",
        "teeth = 70; bore = 300",
    ),
    "worm": _pair(
        'type = "worm"; module = 2.5; centre_distance = 63; backlash = 0.1',
        "teeth = 2; diameter = 26.5; end_chamfer = 1.5; hub_diameter = 17; hub_length = 110",
        "teeth = 39; bore = 25; keyway = true; hub_length = 36",
    ),
    "tiny_worm": _pair('type = "worm"; module = 0.2', "teeth = 1; diameter = 3", "teeth = 30; bore = 1"),
    "huge_worm": _pair(
        'type = "worm"; module = 20; hand = "left"', "teeth = 4; diameter = 200; bore = 70", "teeth = 90; bore = 300"
    ),
    "crossed": _pair(
        'type = "crossed"; module = 2; width = 16; bore = 15', "teeth = 14; helix_angle = 55", "teeth = 29"
    ),
    "huge_crossed": _pair(
        'type = "crossed"; module = 16; width = 150; shaft_angle = 60', "teeth = 30; helix_angle = 35", "teeth = 70"
    ),
    "planetary": _planetary(
        "planets = 3; module = 2; width = 25; backlash = 0.1",
        "teeth = 30; bore = 16; keyway = true",
        "teeth = 33; bore = 20",
        "teeth = 96",
    )
    + "\n[load]\npower = 11\nspeed = 1450",
    "tiny_planetary": _planetary(
        'planets = 2; module = 0.15; width = 1; fixed = "carrier"', "teeth = 30", "teeth = 30", "teeth = 90"
    ),
    "huge_planetary": _planetary(
        'planets = 5; module = 22; width = 400; fixed = "sun"', "teeth = 45", "teeth = 25", "teeth = 95"
    ),
    "tiny_reducer": _reducer("spur", 0.1, 500, "input_speed = 1400"),
    "huge_reducer": _reducer("helical", 160, 150, "input_speed = 980"),
    "two_stage": _reducer("two-stage", 11, 75, 'material = "16MnCr5"; [motor]; synchronous_speed = 1500'),
    "with_drive": _reducer(
        "bevel", 1.5, 200, "show_drive = true; [motor]; synchronous_speed = 1500; [belt]; ratio = 2"
    ),
}
