"""A container's length and cargo, from its ISO 6346 size and type or from the trade's spelling of them."""

import re
from functools import lru_cache

# The first character of an ISO code. So 45G1 is a high 40 ft box, and one of 45 ft is L5G1, or 9500 in the old codes.
_FEET = {"1": 10, "2": 20, "3": 30, "4": 40, "9": 45, "B": 24, "G": 41, "H": 43, "L": 45, "M": 48, "N": 49, "P": 53}
_ISO = re.compile(r"[1-49BGHLMNP][0-9C-FL-NP](?:[ABGHKNPRSUVTW][0-9A-Z]|[0-9]{2})")
_HIGH_CUBE_GROUPS = ("45GP", "45RT", "45UT", "45PC", "45PF")  # ISO's groups of types, which look like 45HC
_TRADE_FEET = "10|20|30|40|45|48|53"
_FOOT = r"(?:'|’|′|FT\.?|FEET|FOOT|FOOTER|FU(?:SS|ß)|PIEDS|PIES|尺|呎|フィート|피트)"
_SIZE_FIRST = re.compile(rf"({_TRADE_FEET})(?:[.,]0+)?[ -]?{_FOOT}?[ /_-]*(?:[89]'? ?6\"? ?)?([A-Z][A-Z /-]*)?")
_TYPE_FIRST = re.compile(rf"([A-Z][A-Z -]*?)[ /_-]*({_TRADE_FEET}) ?{_FOOT}?")
_TRADE_TYPES = {
    "standard": "DV DC DRY DRYVAN GP ST STD SD STANDARD BOX VAN D HC HQ H HIGHCUBE HICUBE DH HCPW PW HW OT OPENTOP OH "
    "HT UT FR FL FLAT FLATRACK FQ PF PL PC PLATFORM TK TN TANK BK BU BULK VT VH GOH NOR NR",
    "reefer": "RF RH RQ HR RE RT RS RC R RFHC HCRF RHC HRF REEF REEFER",
    "out-of-gauge": "OOG",
}
_CARGO = {word: cargo for cargo, words in _TRADE_TYPES.items() for word in words.split()}


def length_of(text: str) -> int | None:
    """The length in feet, or None if the text is no size."""
    return _size_and_type(text)[0]


def cargo_of(text: str) -> str | None:
    """What the type implies, or None where only a size is given. A flat or an open top need not be out of gauge."""
    return _size_and_type(text)[1]


@lru_cache(maxsize=1024)
def _size_and_type(text: str) -> tuple[int | None, str | None]:
    text = " ".join(text[:60].upper().split())
    if text not in _HIGH_CUBE_GROUPS and (match := _SIZE_FIRST.fullmatch(text)):
        if not match[2]:
            return int(match[1]), None
        if cargo := _trade_cargo(match[2]):
            return int(match[1]), cargo
    if (match := _TYPE_FIRST.fullmatch(text)) and (cargo := _trade_cargo(match[1])):
        return int(match[2]), cargo
    if _ISO.fullmatch(text):
        is_cooled = text[2] in "R3" or text[2:] in ("H0", "H1", "H2", "HR", "40", "41", "42")
        return _FEET[text[0]], "reefer" if is_cooled else "standard"
    return None, None


def _trade_cargo(words: str) -> str | None:
    if whole := _CARGO.get(re.sub(r"[ /-]", "", words)):
        return whole
    found = {_CARGO.get(word) for word in re.findall(r"[A-Z]+", re.sub(r"HIGH[ -]?CUBE", "HC", words))}
    return None if None in found else next((c for c in ("out-of-gauge", "reefer", "standard") if c in found), None)
