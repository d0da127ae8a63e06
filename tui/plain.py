"""The ASCII look: a plain stand-in, one cell wide, for every character that the screens draw."""

import unicodedata
from functools import lru_cache

_STAND_INS = {
    "-": "─╌┄━╍–—−▔╴╶╸╺",
    "=": "═≡",
    "|": "│┃║┆┊╎▏▕▎▊▌▐▋▍▉",
    "+": "┌┐└┘╭╮╰╯├┤┬┴┼┏┓┗┛┣┫┳┻╤╥╔╗╚╝╦╩╒╕┯┷▛▜▙▟▖▗▘▝",
    "#": "█▇▆▅▓■▀▄",
    "_": "▁▂▃",
    ":": "░▒",
    ".": "·∙…",
    "*": "★•●◆",
    "o": "☆○◇",
    "<": "◂◀←‹«",
    ">": "▸▶→›»",
    "^": "▴▲↑",
    "v": "▾▼↓✓",
    "x": "✗×",
    "~": "≈±",
    "/": "╱",
    "\\": "╲",
}
_TABLE = {character: plain for plain, characters in _STAND_INS.items() for character in characters}


@lru_cache(maxsize=4096)
def _stand_in(character: str) -> str:
    if character.isascii():
        return character
    if "\u2800" <= character <= "\u28ff":  # Braille, which plots are drawn in
        return " " if character == "\u2800" else "."
    bare = unicodedata.normalize("NFKD", character)[0]
    wide = unicodedata.east_asian_width(character) in "WF"
    return _TABLE.get(character) or (bare if bare.isascii() else "?") + "?" * wide


def to_ascii(text: str) -> str:
    return text if text.isascii() else "".join(map(_stand_in, text))


def is_unicode(encoding: str | None) -> bool:
    return (encoding or "utf").lower().startswith("utf")


def for_encoding(text: str, encoding: str | None) -> str:
    return text if is_unicode(encoding) else to_ascii(text.replace(" ±", "+-"))
