"""The narrow V-belt drive (Stoica and Leduc ch. 3)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from gearcad.elements.belt_ratings import SECTIONS, belt_lengths, belt_power, count_factor, length_factor
from gearcad.elements.catalogues import BUILT_IN, Catalogues
from gearcad.elements.criteria import USUAL, Criteria
from gearcad.elements.pulleys import BeltSection, pulley_groove
from gearcad.errors import DesignError
from gearcad.findings import Findings, Sheet
from gearcad.schema import Keyed, key

# Table 3.2, with the three values of the R20 series that its print skips: 100, 355 and 1000.
DIAMETERS = (
    *(63.0, 71.0, 80.0, 90.0, 100.0, 112.0, 125.0, 140.0, 160.0, 180.0, 200.0, 224.0, 250.0, 280.0, 315.0, 355.0),
    *(400.0, 450.0, 500.0, 560.0, 630.0, 710.0, 800.0, 900.0, 1000.0, 1120.0, 1250.0, 1400.0, 1600.0, 1800.0, 2000.0),
)
_LEAST_DIAMETERS = {"SPZ": 71.0, "SPA": 100.0, "SPB": 160.0, "SPC": 224.0}  # table 3.1
# A standard large pulley is taken if it meets the ratio this closely; otherwise one is made to size.
_RATIO_TOLERANCE = 0.01


@dataclass(frozen=True, kw_only=True)
class BeltDrive(Keyed):
    """An open drive whose small pulley is on the motor. Diameters and the length are datum ones."""

    section: BeltSection = key(help="belt section")
    small_diameter: float = key(help="diameter of the motor's pulley", unit="mm", above=0)
    large_diameter: float = key(help="diameter of the driven pulley", unit="mm", above=0)
    length: float = key(help="length of a belt", unit="mm", above=0)
    belts: int = key(help="number of belts", at_least=1, at_most=40)

    def _validate(self) -> None:
        if self.large_diameter < self.small_diameter:
            raise DesignError(
                f"large_diameter = {self.large_diameter:g} must be at least small_diameter = {self.small_diameter:g}"
            )
        shortest = _shortest(self.section, self.small_diameter, self.large_diameter)
        if self.length <= shortest:
            raise DesignError(f"length = {self.length:g} lets the pulleys touch; use more than {shortest:.0f} mm")

    @property
    def ratio(self) -> float:
        return self.large_diameter / self.small_diameter

    @cached_property
    def centre_distance(self) -> float:
        return _centre_distance(self.small_diameter, self.large_diameter, self.length)

    @property
    def wrap(self) -> float:
        """The angle of wrap on the small pulley, in degrees (eq. 3.3)."""
        return _wrap(self.small_diameter, self.large_diameter, self.centre_distance)

    @property
    def designation(self) -> str:
        return f"{self.section} {self.length:.0f}"

    def belt_speed(self, speed: float) -> float:
        """In m/s, at a motor speed in rpm (eq. 3.5)."""
        return math.pi * self.small_diameter * speed / 60e3

    def pull(self, power: float, speed: float, criteria: Criteria = USUAL) -> float:
        """The force on each shaft in N, at the motor's power in kW and speed in rpm (eq. 3.8 and 3.9)."""
        return criteria.take("belt_pull") * 1e3 * power / self.belt_speed(speed)


def belt_length(small: float, large: float, centre_distance: float) -> float:
    """The exact form of eq. 3.4."""
    half = math.asin((large - small) / (2 * centre_distance))
    return 2 * centre_distance * math.cos(half) + math.pi / 2 * (small + large) + half * (large - small)


def select_belt(
    power: float,
    speed: float,
    ratio: float,
    *,
    section: BeltSection | None = None,
    small_diameter: float | None = None,
    large_diameter: float | None = None,
    length: float | None = None,
    centre_distance: float | None = None,
    belts: int | None = None,
    least_small: float = 0.0,
    least_large: float = 0.0,
    least_centre_distance: float = 0.0,
    criteria: Criteria = USUAL,
    catalogues: Catalogues = BUILT_IN,
) -> BeltDrive:
    """The drive with the lightest pulleys that passes, for a motor's `power` in kW and `speed` in rpm.

    What is given is kept, and two given diameters override `ratio`. If no drive passes, the nearest to passing is
    returned, and `check_belt` says what fails. The `least_` sizes leave room for hubs and for the motor.
    """
    if length and centre_distance:
        raise DesignError("length and centre_distance of the belt follow from each other; give one of them")
    most, c_f = belts or criteria.take("belt_count"), criteria.take("belt_factor")
    options = []
    for name in (section,) if section else SECTIONS:
        for small, large in _pulleys(name, ratio, small_diameter, large_diameter, least_small, least_large):
            rating, v = belt_power(name, small, speed, large / small, catalogues), math.pi * small * speed / 60e3
            if rating is None:
                continue
            given = length or _length_at(name, small, large, centre_distance)
            for L in (given,) if given else _lengths(name, small, large, least_centre_distance):
                if _shortest(name, small, large) >= L:
                    continue
                c_beta = _wrap_factor(_wrap(small, large, _centre_distance(small, large, L)))
                z_0 = c_f * power / (length_factor(name, L) * c_beta * sum(rating))
                z = belts or next((z for z in range(1, 40) if z * count_factor(z) >= z_0), 40)
                excess = max(
                    1.0,
                    z_0 / (z * count_factor(z)),
                    v / criteria.take("belt_speed"),
                    2e3 * v / L / criteria.take("belt_frequency"),
                )
                weight = pulley_groove(name).rim_width(z) * (small**2 + large**2)
                options.append((excess, max(z, most), weight, L, name, small, large, z))
    if not options:
        raise DesignError(
            f"no {section or 'narrow'} V-belt drive has a ratio of {ratio:.4g} at {speed:g} rpm within the belt "
            "ratings and lengths; lower the belt's ratio, or leave its section, diameters and length open"
        )
    *_, L, name, small, large, z = min(options)
    return BeltDrive(section=name, small_diameter=small, large_diameter=large, length=L, belts=z)


def check_belt(
    drive: BeltDrive,
    power: float,
    speed: float,
    criteria: Criteria,
    findings: Findings,
    catalogues: Catalogues = BUILT_IN,
    name: str = "belt",
) -> Sheet:
    """Holds the drive against the motor's `power` in kW and `speed` in rpm."""
    sheet = Sheet(name)
    sheet.add("designation", drive.designation, "", "belt")
    sheet.add("section", drive.section, "", "section")
    sheet.add("z", drive.belts, "", "number of belts")
    sheet.add("D_p1", drive.small_diameter, "mm", "small pulley")
    sheet.add("D_p2", drive.large_diameter, "mm", "large pulley")
    sheet.add("ratio", drive.ratio, "", "speed ratio, without slip", "Stoica-Leduc eq. 3.1")
    sheet.add("L_p", drive.length, "mm", "datum length")
    sheet.add("A", drive.centre_distance, "mm", "centre distance", "Stoica-Leduc eq. 3.4")
    sheet.add("beta_1", drive.wrap, "°", "wrap on the small pulley", "Stoica-Leduc eq. 3.3")
    v = sheet.add("v", drive.belt_speed(speed), "m/s", "belt speed", "Stoica-Leduc eq. 3.5")
    f = sheet.add("f", 2e3 * v / drive.length, "Hz", "bending frequency", "Stoica-Leduc eq. 3.7")
    F = sheet.add("F", 1e3 * power / v, "N", "tangential force", "Stoica-Leduc eq. 3.8")
    sheet.add("F_0", criteria.take("belt_pull", findings) * F, "N", "pull on each shaft", "Stoica-Leduc eq. 3.9")
    _check_power(drive, power, speed, criteria, findings, catalogues, sheet)
    limit = criteria.take("belt_speed", findings)
    findings.at_most("belt_speed", name, v, limit, "The belt speed in m/s", "Use smaller pulleys.")
    limit = criteria.take("belt_frequency", findings)
    findings.at_most("belt_frequency", name, f, limit, "The bending frequency in Hz", "Use longer belts.")
    limit, mend = criteria.take("belt_count", findings), "Use larger pulleys or a larger section."
    findings.at_most("belt_count", name, drive.belts, limit, "The number of belts", mend, "warn")
    _check_proportions(drive, findings, name)
    return sheet


def _check_power(
    drive: BeltDrive,
    power: float,
    speed: float,
    criteria: Criteria,
    findings: Findings,
    catalogues: Catalogues,
    sheet: Sheet,
) -> None:
    rating = belt_power(drive.section, drive.small_diameter, speed, drive.ratio, catalogues)
    if rating is None:
        message = f"{drive.section} has no rating on a Ø{drive.small_diameter:g} mm pulley at {speed:g} rpm."
        findings.flag("belt_power", sheet.name, "fail", f"{message} Use another section or diameter.")
        return
    source = "the user's table" if catalogues.belt_ratings else "Optibelt SK"
    if catalogues.belt_ratings is None:
        reason = "the belt ratings are one maker's, and higher than those of DIN 7753; other belts may carry less"
        findings.assume(sheet.name, "catalogues.belt_ratings", source, "", reason)
    sheet.add("P_0", rating[0], "kW", "basic power of one belt", source)
    sheet.add("dP", rating[1], "kW", "addition for the ratio", source)
    c_f = sheet.add("c_f", criteria.take("belt_factor", findings), "", "service factor")
    c_L = sheet.add("c_L", length_factor(drive.section, drive.length), "", "length factor", "Optibelt SK")
    c_beta = sheet.add("c_beta", _wrap_factor(drive.wrap), "", "wrap factor", "Stoica-Leduc eq. 3.6")
    z_0 = sheet.add("z_0", c_f * power / (c_L * c_beta * sum(rating)), "", "belts needed", "Stoica-Leduc eq. 3.6")
    c_z = sheet.add("c_z", count_factor(drive.belts), "", "factor for the number of belts", "Stoica-Leduc table 3.4")
    mend = "Add belts, or use larger pulleys or a larger section."
    findings.at_least("belt_power", sheet.name, drive.belts, z_0 / c_z, "The number of belts for the power", mend)


def _check_proportions(drive: BeltDrive, findings: Findings, name: str) -> None:
    small, large = drive.small_diameter, drive.large_diameter
    if not 0.7 * (small + large) - 1e-6 <= drive.centre_distance <= 2 * (small + large) + 1e-6:
        advice = f"the usual range of {0.7 * (small + large):.0f} to {2 * (small + large):.0f} mm"
        message = f"The centre distance of {drive.centre_distance:.0f} mm is outside {advice}."
        findings.flag("belt_centre_distance", name, "warn", message)
    nearest = min(belt_lengths(drive.section), key=lambda length: abs(length - drive.length))
    if abs(nearest - drive.length) > 0.5:
        message = f"{drive.length:.0f} mm is not a standard {drive.section} length; the nearest is {nearest:g} mm."
        findings.flag("belt_length", name, "warn", message)


def _pulleys(
    section: str, ratio: float, small: float | None, large: float | None, least_small: float, least_large: float
) -> Iterator[tuple[float, float]]:
    def standard(wanted: float) -> float:
        nearest = min(DIAMETERS, key=lambda diameter: abs(diameter - wanted))
        return nearest if abs(nearest / wanted - 1) <= _RATIO_TOLERANCE else float(round(wanted))

    if small or large:
        d_1 = small or standard((large or 0.0) / ratio)
        d_2 = large or max(d_1, standard(d_1 * ratio))
        if d_2 < d_1:
            raise DesignError(f"large_diameter = {d_2:g} must be at least small_diameter = {d_1:g}")
        yield d_1, d_2
        return
    for d_1 in DIAMETERS:
        if d_1 >= max(_LEAST_DIAMETERS[section], least_small) and (d_2 := standard(d_1 * ratio)) >= least_large:
            yield d_1, max(d_1, d_2)


def _length_at(section: str, small: float, large: float, centre_distance: float | None) -> float | None:
    if centre_distance is None:
        return None
    touching = (small + large) / 2 + 2 * pulley_groove(section).height
    return belt_length(small, large, max(centre_distance, touching))


def _lengths(section: str, small: float, large: float, least_centre_distance: float) -> list[float]:
    """The standard lengths within eq. 3.2; if there is none, the first beyond."""
    low = belt_length(small, large, max(0.7 * (small + large), least_centre_distance))
    high = belt_length(small, large, 2 * (small + large))
    longer = [length for length in belt_lengths(section) if length >= low]
    return [length for length in longer if length <= high] or longer[:1]


def _shortest(section: str, small: float, large: float) -> float:
    return belt_length(small, large, (small + large) / 2 + 2 * pulley_groove(section).height)


def _centre_distance(small: float, large: float, length: float) -> float:
    """Inverts `belt_length` by Newton's method, from the root of the approximate form of eq. 3.4."""
    free = length - math.pi / 2 * (small + large)
    distance = (free + math.sqrt(free**2 - 2 * (large - small) ** 2)) / 4
    for _ in range(3):
        slope = 2 * math.sqrt(1 - ((large - small) / (2 * distance)) ** 2)
        distance -= (belt_length(small, large, distance) - length) / slope
    return distance


def _wrap(small: float, large: float, centre_distance: float) -> float:
    return 180 - 2 * math.degrees(math.asin((large - small) / (2 * centre_distance)))


def _wrap_factor(wrap: float) -> float:
    return 1 - 0.003 * (180 - wrap)
