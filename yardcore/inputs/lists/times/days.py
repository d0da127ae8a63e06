"""Parses a written date into the days that it can mean: day first, month first or year first."""

import re
import unicodedata
from datetime import date
from functools import lru_cache
from typing import NamedTuple

ORDERS = ("dmy", "mdy", "ymd")
ANY_YEAR = 2000  # stands in for a missing year; a leap year, so that 29 February is valid
# A month's name may be abbreviated to three letters or more.
_MONTHS = (
    "january januar januari janner janvier enero janeiro gennaio ocak stycznia styczen января январь ιανουαριου",
    "february februar februari fevrier febrero fevereiro febbraio subat lutego luty февраля февраль φεβρουαριου",
    "march marz maerz mrz maart mrt mars marts marzo marco mart maret mac marca marzec марта μαρτιου",
    "april avril abril aprile nisan kwietnia kwiecien апреля апрель απριλιου",
    "may mai mei maja mayo maio maggio mayis мая маи μαιου",
    "june juni juin junio junho giugno haziran czerwca czerwiec июня июнь ιουνιου",
    "july juli juillet julio julho julai luglio temmuz lipca lipiec июля июль ιουλιου",
    "august augustus augusti aout agosto agustus agt ogos agustos sierpnia sierpien августа αυγουστου",
    "september septembre septiembre setembro settembre eylul wrzesnia wrzesien сентября сентябрь σεπτεμβριου",
    "october oktober octobre octubre outubro ottobre ekim pazdziernika октября октябрь οκτωβριου",
    "november novembre noviembre novembro kasim listopada ноября ноябрь νοεμβριου",
    "december dezember decembre diciembre dezembro dicembre desember disember aralik grudnia grudzien декабря декабрь "
    "δεκεμβριου",
)
_WEEKDAYS = (
    "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag "
    "sonntag maandag dinsdag woensdag donderdag vrijdag zaterdag zondag lundi mardi mercredi jeudi vendredi samedi "
    "dimanche lunes martes miercoles jueves viernes sabado domingo segunda terca quarta quinta sexta lunedi martedi "
    "mercoledi giovedi venerdi sabato domenica"
)
_FILLERS = "st nd rd th er of the at de del a as la las le il alle ore um om den feira t o r г года в"
_IGNORED_WORDS = {name[:end] for name in _WEEKDAYS.split() for end in range(2, len(name) + 1)} | {*_FILLERS.split()}
_EAST_ASIAN = re.compile(r"(?:(令和|民國|民国)?(\d{1,4})[年년])?(\d{1,2})[月월](\d{1,2})[日일号號]?")
_EAST_ASIAN_WEEKDAY = re.compile(r"\(\w{1,3}\)|(?:星期|周|週)\w|\w(?:요일|曜日?)")
_VIETNAMESE = re.compile(r"(?:ngay )?(\d{1,2}) (?:thang|thg) (\d{1,2}),?(?: nam)? (\d{4})")
_NUMERIC_DATE = re.compile(r"(\d{1,4})([./-]) ?(\d{1,2})(?:\2 ?(\d{1,4}))?\.?")
_ERAS = {"令和": 2018, "民國": 1911, "民国": 1911}
_BUDDHIST_ERA = 543


class Day(NamedTuple):
    readings: tuple[int | None, ...]  # an ordinal for each of ORDERS, or None where there is no such day
    has_year: bool
    dotted: bool = False


@lru_cache(maxsize=8192)
def read_day(text: str) -> Day | None:
    day = _day(text.strip(" ,;_@-/").lower())
    return day if day and any(day.readings) else None


def _day(text: str) -> Day | None:
    text = _EAST_ASIAN_WEEKDAY.sub("", text).strip()
    if eastern := _EAST_ASIAN.fullmatch(text.replace(" ", "")):
        era, year, month, day = eastern.groups()
        return _unambiguous(str(int(year) + _ERAS[era]) if era else year, month, day)
    text = "".join(c for c in unicodedata.normalize("NFKD", text.replace("ı", "i")) if not unicodedata.combining(c))
    if vietnamese := _VIETNAMESE.fullmatch(text):
        return _unambiguous(vietnamese[3], vietnamese[2], vietnamese[1])
    words = re.findall(r"[^\W\d_]+", text)
    # Take the last month name, since a leading `mar` can be Tuesday (mardi, martes).
    month = next((word for word in reversed(words) if _month(word)), None)
    if any(word != month and word not in _IGNORED_WORDS for word in words):
        return None
    if month:
        month_first = not re.search(rf"\d.*{month}", text)
        return _named_month(re.findall(r"\d+", text), str(_month(month)), month_first)
    return _numeric_date(re.sub(r"^[a-z]{2,}[., ]+|[, ]+[a-z ]+\.?$| ?[гr]\.?$", "", text))


@lru_cache(maxsize=1024)
def _month(word: str) -> int | None:
    fitting = [n for n, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    return fitting[0] if len(fitting) == 1 and len(word) > 2 else None


def _named_month(numbers: list[str], month: str, month_first: bool) -> Day | None:
    if len(numbers) == 1:
        return _unambiguous(None, month, numbers[0])
    if len(numbers) != 2:
        return None
    first, last = numbers
    if len(first) == 4:
        return _unambiguous(first, month, last)
    if len(last) == 4 or month_first:
        return _unambiguous(last, month, first)
    return Day((_ordinal(last, month, first), _ordinal(last, month, first), _ordinal(first, month, last)), True)


def _numeric_date(text: str) -> Day | None:
    if text.isdecimal() and len(text) in (6, 8):
        if len(text) == 8 and (year_first := _ordinal(text[:4], text[4:6], text[6:])):
            return Day((year_first,) * 3, True)
        return _ambiguous(text[:2], text[2:4], text[4:])
    if not (figures := _NUMERIC_DATE.fullmatch(text)):
        return None
    first, mark, middle, last = figures.groups()
    if last is None:
        month_first = _ordinal(None, first, middle)
        return Day((_ordinal(None, middle, first), month_first, month_first), False, mark == ".")
    if len(first) == 3:
        return _unambiguous(str(int(first) + _ERAS["民國"]), middle, last) if first.startswith("1") else None
    return _unambiguous(first, middle, last) if len(first) == 4 else _ambiguous(first, middle, last, mark == ".")


def _ambiguous(first: str, middle: str, last: str, dotted: bool = False) -> Day:
    readings = _ordinal(last, middle, first), _ordinal(last, first, middle), _ordinal(first, middle, last)
    return Day(readings, True, dotted)


def _unambiguous(year: str | None, month: str, day: str) -> Day:
    return Day((_ordinal(year, month, day),) * 3, year is not None)


def _ordinal(year: str | None, month: str, day: str) -> int | None:
    if len(day) > 2 or (year and len(year) not in (2, 4)):
        return None
    number = int(year or ANY_YEAR)
    if year and len(year) == 2:
        number += 2000 if number < 70 else 1900
    elif number > 2500:
        number -= _BUDDHIST_ERA
    try:
        return date(number, int(month), int(day)).toordinal() if 1900 <= number < 2100 else None
    except ValueError:
        return None
