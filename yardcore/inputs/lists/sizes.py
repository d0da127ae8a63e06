"""A container's length and cargo, from its ISO 6346 size and type or from the trade's spelling of them."""

import re
from functools import lru_cache

# The first character of an ISO code. So 45G1 is a high 40 ft box, and one of 45 ft is L5G1, or 9500 in the old codes.
_FEET = {"1": 10, "2": 20, "3": 30, "4": 40, "9": 45, "B": 24, "G": 41, "H": 43, "L": 45, "M": 48, "N": 49, "P": 53}
_FEET |= {"A": 23, "C": 24, "D": 24, "E": 26, "F": 27, "K": 45}  # given in millimetres, here to the nearest foot
# The rarer lengths need a type that starts with a letter, since A123 is more often a name or a place in the yard.
_ISO = re.compile(
    r"[1-49BGHLMNP][0-9C-FL-NP](?:[ABGHKNPRSUVTW][0-9A-Z]|[0-9]{2})|[AC-FK][02-689C-FL-NP][BGHPRSUVT][0-9]"
)
# ISO's groups of types. After 45 or 48 the second figure is a height, though the code looks like the trade's 45HC.
_GROUPS = "GP VH BU BK SN RE RT RS HR HI UT UP PL PF PC PS TN TD TG AS"
_FORTY_FOOT_GROUPS = {size + group for size in ("45", "48") for group in _GROUPS.split()}
_TRADE_FEET = "10|20|30|40|45|48|53"
_FOOT = r"(?:'|’|′|FT\.?|FEET|FOOT|FOOTER|FU(?:SS|ß)|PIEDS|PIES|尺|呎|フィート|피트)"
_HEIGHT = r"(?:X ?)?(?:[89]['.]? ?6|4' ?3)(?:\"|'')?"
_SIZE_FIRST = re.compile(
    rf"({_TRADE_FEET})(?:[.,]0+)?[ -]?{_FOOT}?[ /_-]*(?:{_HEIGHT} ?)?([A-Z][A-Z /-]*)?(?:{_HEIGHT})?"
)
_TYPE_FIRST = re.compile(rf"([A-Z][A-Z -]*?)[ /_-]*({_TRADE_FEET}) ?{_FOOT}?")
# Words that say nothing of the type, as in BASIC40, NOM40 and 40 ft container.
_FILLERS = re.compile(r"\b(?:BASIC|NOM|NOMINAL|LENGTH|LEN|SIZE|ISO|CONTAINER|CNTR|CONT|PURPOSE|CARGO|STEEL)\b")
_PHRASES = {
    r"HI(?:GH)?[ -]?CUBE|HIGH": "HC",
    r"(?:OPEN|HARD)[ -]?(?:TOP|SIDED?)": "OT",
    r"FLAT[ -]?(?:RACK|BED)": "FR",
    r"PALLET[ -]?WIDE": "PW",
    r"HALF[ -]?HEIGHT": "HH",
    r"NON[ -]?OP(?:ERATING|ERATIVE)?(?: REEFER)?": "NOR",
    r"OUT[ -]OF[ -]GAUGE": "OOG",
}
_TRADE_TYPES = {
    "standard": "DV DC DRY DRYVAN GP ST STD SD STANDARD BOX VAN D HC HQ H HIGHCUBE HICUBE DH HCPW PW HW OT OPENTOP OH "
    "HT UT FR FL FLAT FLATRACK FQ PF PL PC PLATFORM TK TN TANK BK BU BULK VT VH GOH NOR NR "
    "GENERAL GEN HH VENTILATED COLLAPSIBLE INSULATED FREIGHT",
    "reefer": "RF RH RQ HR RE RT RS RC R RFHC HCRF RHC HRF REEF REEFER REFRIGERATED",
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
    text = " ".join(re.sub(r"[(),_]", " ", re.sub(r"(?<=\d),(?=0)", ".", text)).split())
    if _FILLERS.search(spaced := re.sub(r"(?<=[A-Z])(?=\d)", " ", text)):
        text = " ".join(_FILLERS.sub("", spaced).split())
    if text not in _FORTY_FOOT_GROUPS and (match := _SIZE_FIRST.fullmatch(text)):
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
    for phrase, code in _PHRASES.items():
        words = re.sub(phrase, code, words)
    parts = re.findall(r"[A-Z]+", words)
    if "NOR" in parts:
        return "standard"
    found = {_CARGO.get(part) for part in parts}
    return None if None in found else next((c for c in ("out-of-gauge", "reefer", "standard") if c in found), None)
