"""TOML's syntax errors, put in the words of someone who typed a design."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from gearcad.errors import DesignError

MOST_FAULTS = 20
MOST_DEPTH = 12
_ASSIGNMENT = re.compile(r"\s*([\w.-]+)\s*=\s*(.*)")
_KEY_PART = re.compile(r"^[^=#,\n]+", re.MULTILINE)
_TOO_DEEP = f"tables or lists are nested more than {MOST_DEPTH} deep; no design needs more than three levels"
# Web pages and word processors put these where a space or a minus was typed. Strings and comments keep theirs.
_LOOKALIKES = str.maketrans(dict.fromkeys("\xa0\u2009\u202f\u3000", " ") | {"\u200b": None, "−": "-", "–": "-"})
_STRING_OR_COMMENT = re.compile(r"(\"{3}.*?\"{3}|'{3}.*?'{3}|\"(?:[^\"\\\n]|\\.)*\"|'[^'\n]*'|#[^\n]*)", re.DOTALL)


def parse(text: str) -> tuple[dict[str, Any], dict[str, str]]:
    """The tables of the text without its broken `key = value` lines, and for each such line, its fault and key.

    Raises `DesignError` where the rest cannot be trusted, as after a broken table header.
    """
    if not text.isascii():
        pieces = _STRING_OR_COMMENT.split(text)
        text = "".join(piece if n % 2 else piece.translate(_LOOKALIKES) for n, piece in enumerate(pieces))
    lines, faults = text.split("\n"), dict[str, str]()
    # The parser takes quadratic time over the dots of a key.
    if any(key.count(".") > 100 for key in _KEY_PART.findall(text)):
        raise DesignError(_TOO_DEEP)
    while len(faults) < MOST_FAULTS:
        try:
            tables = tomllib.loads("\n".join(lines) + "\n")
        except tomllib.TOMLDecodeError as error:
            cause, _, place = str(error).rpartition(" (at ")
            found = re.match(r"line (\d+)", place)
            if not found or int(found[1]) > len(lines):
                raise DesignError(*faults, f"the file ends too early ({cause}); close the quote or bracket") from None
            line, lines[int(found[1]) - 1] = lines[int(found[1]) - 1].strip(), ""
            assignment = _ASSIGNMENT.match(line)
            faults[f"line {found[1]}: `{line[:80]}` {_way_out(line, cause)}"] = assignment[1] if assignment else ""
            if not assignment or line.count("[") != line.count("]") or "Unclosed" in cause:
                break
        except RecursionError:
            raise DesignError(*faults, _TOO_DEEP) from None
        except ValueError:
            raise DesignError(*faults, "a number has thousands of digits; give a shorter one") from None
        else:
            _refuse_deep(tables, MOST_DEPTH)
            return tables, faults
    raise DesignError(*faults)


def typed_value(text: str) -> Any:
    """A flag's or a cell's value: a table or a list where it is written as one in TOML, else the text."""
    if not text.lstrip().startswith(("{", "[")):
        return text
    try:
        return parse(f"value = {text}")[0]["value"]
    except (DesignError, KeyError):
        return text


def _refuse_deep(value: Any, levels: int) -> None:
    if isinstance(value, dict | list):
        if not levels:
            raise DesignError(_TOO_DEEP)
        for item in value.values() if isinstance(value, dict) else value:
            _refuse_deep(item, levels - 1)


def _way_out(line: str, cause: str) -> str:
    if re.search("[“”„‘’«»]", line.partition("#")[0]) and '"' not in line:
        return 'has typographic quotes; use straight ones (")'
    if re.match("Cannot (overwrite|declare|mutate|redefine)|Duplicate", cause):
        return "repeats what an earlier line set; keep one of them"
    assignment = _ASSIGNMENT.match(line)
    if not assignment:
        if line.startswith("["):
            return "is not a table header; write one such as [pair] or [pair.pinion], alone on its line"
        return "is not TOML; write key = value, with _ between the words of a key, or start a comment with #"
    name, value = assignment[1], assignment[2].partition("#")[0].strip()
    mends = {
        r"": "has no value; give one, or leave the line out",
        r"[-+]?[1-9]\d{0,2},\d{3}": f"has a comma; write {value.replace(',', '.')} if it is a decimal comma, "
        f"or {value.replace(',', '')} if it separates thousands",
        r"[-+]?\d+,\d+": f"has a decimal comma; write a point: {name} = {value.replace(',', '.')}",
        r"[-+]?\d+,\d+.*|\{.*\d,\d.*": "has a decimal comma; write a point",
        r"[-+]?\d+([ .,']\d{3})+([.,]\d+)?": "separates thousands; write the digits together, with a decimal point",
        r"[-+]?(\.\d+|\d+\.|0\d+\.?\d*)": "needs a digit on each side of the point, and no leading zero",
        r"(?i)true|false|yes|no": "is not a switch; write true or false, in lower case",
        r".*[;,]": f"ends with {value[-1:]}; leave that out",
        r"\".*\\.*": "holds a backslash; write / in a file name, or use single quotes",
        r"[^\"'\[{]+": f'needs quotes round text or a number with a unit: {name} = "{value[:60]}"',
    }
    return next(
        (mend for pattern, mend in mends.items() if re.fullmatch(pattern, value[:200])),
        f"is not TOML ({cause[:80]}); check its quotes, brackets and commas",
    )
