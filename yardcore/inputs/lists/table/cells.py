"""Tests for what a single cell holds: a blank, a container number, a time, a port, a ship or a kind of cargo."""

import re
from datetime import time, timedelta
from functools import lru_cache
from typing import Any

from yardcore.inputs.lists.checks import check_digit
from yardcore.inputs.lists.numbers import read_number
from yardcore.inputs.lists.sizes import cargo_of
from yardcore.inputs.lists.table.headings import folded, words_in
from yardcore.inputs.lists.times import looks_like_time

BLANKS = frozenset(["", "-", "--", "---", "–", "—", "n/a", "#n/a", "n.a.", "na", "nan", "null", "none", "nil", "tba"])
BLANKS |= {"tbc", "tbd", "pending", "missing"}
# What databases write for no date.
_NO_DAYS = ("0001-01-01", "0000-00-00", "01/01/0001", "1/1/0001", "01.01.0001", "00.00.0000")
_MIDNIGHTS = ("", " 00:00", " 00:00:00", " 00:00:00.000", " 12:00:00 am", "t00:00:00", "t00:00:00z")
BLANKS |= {day + clock for day in _NO_DAYS for clock in _MIDNIGHTS}
_CONTAINER_NUMBER = re.compile(r"[A-Z]{4}[ -]?[0-9]{3} ?[0-9]{3}(?:[ /-]?[0-9])?", re.IGNORECASE)
_CLOCK = re.compile(r"\d{1,2}[:h.]\d\d([:.]\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?[a-z]{0,4}([+-][\d:]+)?", re.IGNORECASE)
_LOCODE = re.compile(r"([A-Z]{2}) ?[A-Z][A-Z2-9]{2}")
_SEA_COUNTRIES = words_in("""ae ao ar at au bd be bg bh bj br bs ca cd cg ch ci cl cm cn co cr cu cy de dj dk do dz ec
    ee eg es fi fj fr ga gb ge gh gn gr gt hk hn hr ht id ie il in iq ir is it jm jo jp ke kh kr kw lb lk lr lt lv ly ma
    mg mm mr mt mu mx my mz na nc ng ni nl no nz om pa pe pg ph pk pl pr pt qa re ro ru sa sd se sg si sl sn so sv sy tg
    th tn tr tt tw tz ua us uy ve vn ye za""")
# Words that have the form of a UN/LOCODE.
_NOT_PORTS = words_in("truck train barge cosco china india italy spain chile fruit paper cargo clear false gated grain")
_SHIPS = re.compile(
    r"(m/?v|m/s|msc|maersk|cma cgm|ever|cosco|oocl|hmm|one|ym|apl|zim|nyk|mol|wan hai|kmtc|sitc|kota|cscl|xin)[ .]+\w"
    r"|.* (express|maersk|bridge|trader|star|spirit|voyager|pioneer|maru)\b",
    re.IGNORECASE,
)
_NEGATIVES = words_in("""n no non nein nee não nie hayır нет không tidak false f falsch faux falso off not none dry gp
    standard general normal ambient in_gauge ig 아니오 무 否 无 無 なし いいえ""")
_CARGO_WORDS = {
    "dangerous": words_in("""dg imo imdg haz hazmat hazardous dangerous dangerous_goods gefahrgut dangereux peligrosa
        perigosa опасный 위험물 危険物 危険品 危险品 危險品"""),
    "out-of-gauge": words_in("oog out_of_gauge overheight over_height oversize overwidth негабарит 超限 超限箱"),
    "reefer": words_in("""reefer rf rh reef refrigerated frozen chilled kühl frigo реф 냉동 冷凍 冷冻 冷藏 冷藏箱
        リーファー"""),
    "standard": words_in("""standard std dry gp dv dc hc general gen normal empty ot fr tk tank 일반 普通 普通箱 普货
        ドライ"""),
}


def text_of(cell: Any) -> str:
    """A cell as text. A whole number loses the `.0` that a workbook gives it."""
    return str(int(cell) if type(cell) is float and cell.is_integer() else cell)


def is_blank(cell: Any) -> bool:
    return type(cell) is str and cell.lower() in BLANKS


def is_container_number(cell: Any) -> bool:
    return type(cell) is str and _CONTAINER_NUMBER.fullmatch(cell) is not None


def plain_number(name: str) -> str:
    return re.sub("[ /-]", "", name.upper())


def has_check_digit(cell: Any) -> bool:
    return is_container_number(cell) and (plain := plain_number(cell))[10:] == check_digit(plain)


def is_value(cell: Any) -> bool:
    """Whether a cell is a container number, a number or a time, and so cannot be a heading."""
    return cell != "" and bool(is_container_number(cell) or read_number(cell) or looks_like_time(cell))


def is_clock(cell: Any) -> bool:
    return isinstance(cell, time | timedelta) or (type(cell) is str and _CLOCK.fullmatch(cell) is not None)


def is_locode(text: str) -> bool:
    match = _LOCODE.fullmatch(text)
    return match is not None and match[1].lower() in _SEA_COUNTRIES and text.lower() not in _NOT_PORTS


def is_ship_name(text: str) -> bool:
    return _SHIPS.match(text[:60]) is not None


@lru_cache(maxsize=1024)
def cargo_named(text: str) -> str | None:
    """The cargo that a word, a UN number or a type code stands for."""
    if re.fullmatch(r"(?i)UN ?\d{4}", text):
        return "dangerous"
    return next((cargo for cargo, names in _CARGO_WORDS.items() if folded(text) in names), None) or cargo_of(text)


def says_no(text: str) -> bool:
    """Whether a cell in a column of flags is filled, and not set."""
    return not is_blank(text) and not says_yes(text)


def says_yes(text: str) -> bool:
    """Whether a cell in a column of flags is set: anything but a blank, a no or a zero."""
    words = folded(text)
    is_zero = not re.search("[1-9]", text) and words in ("", "cm", "m", "mm") and not re.search("[*✓✔√○●+]", text)
    return not (is_blank(text) or is_zero or words in _NEGATIVES or words.startswith(("non", "no ", "not ")))
