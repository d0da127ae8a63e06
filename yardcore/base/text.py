"""Decodes a file's bytes, and detects the encoding if none is given.

A legacy code page is guessed by scoring the text's words: a list has too few non-ASCII words for statistics.
"""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 4000
_INVISIBLE = re.compile("[\0\ufeff\u200b-\u200f\u2060\x1a]")
_WESTERN = ("äöüß", "àâçéèêëîïôùûüœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_VIETNAMESE = "àáâãèéêìíòóôõùúýăđĩũơư" + "".join(map(chr, range(0x1EA1, 0x1EFA, 2)))
_SIGNS = "\xa0°ºª€£§№×·–—‘’“”«»…"
# What is common in everyday text and at a terminal.
_HANGUL = (
    "가각간갈감강개객거건검게격결경계고공과관광교구국군권규그금급기길김나날남내냉너넘네년노농는능니다단달담당대더데"
    "도독동되된두드등디라란람래량러레력련로록료루류르를리림마만말매머메명모목무문물미민바박반발방배백버번법베별보복"
    "본봉부분불브비사산삼상새생서석선설성세센소속송수순스습시식신실싱아안않야약양어언업없에여역연열영예오온완외요용"
    "우운울원월위유으은을음의이인일임입있자작장재적전점접정제조종주준중즈증지진질집차착참창처천청체초총최추출충치칙"
    "카컨케코크클키킬타탁태택터테톤통트특티파판편평포표품프피하학한할함합항해행험현형호화확환황회효후"
)
_HAN = (
    "的一是不了在有人上下中大小为為个個这這来來到时時间間日期年月分出入进進场場闸閘门門港口码碼头頭船名航次号號箱柜櫃"
    "集装裝货貨物重量毛净淨皮总總核实實验驗证證公斤千克吨噸尺寸类類型状狀态態空目地卸起运運提单單序编編备備注註客户戶"
    "司车車牌位置堆区區贝貝层層列排冷藏冻凍危险險品超限温溫度计計合数數作业業操向离離开開达達抵预預海天津青岛島宁寧波"
    "深圳广廣州厦廈连連香高雄基隆台臺北新加坡东東京横浜神戸阪古屋釜山国國外内內正常普通封铅鉛代理经經营營持表清报報"
    "番搬刻本積揚荷総風袋種別区貨受付予定着発備考自体正味長行先会社"
)
_CYRILLIC, _GREEK = "оеаинтсрвлкмдпубя", "αοιετσνηυρπκμλςάέίόήβ"
_RARE = 0.25  # below this score no code page here fits


class Decoded(NamedTuple):
    text: str  # with plain line ends, and nothing invisible
    encoding: str
    guessed: bool


def decode(data: bytes, path: Path, encoding: str = "", expected: Iterable[str] = ()) -> Decoded:
    """Words that are `expected` in the text help to tell a legacy code page."""
    known = encoding or _encoding(data)
    name = known or _code_page(data, expected)
    try:
        text = data.decode(name, "strict" if known else "replace")
    except UnicodeError:
        raise YardError(f"{named(path)} is not {quoted(name)} text, or is damaged.") from None
    except (LookupError, ValueError):
        raise YardError(f"There is no encoding {quoted(name)}. Try a name such as utf-8 or cp1252.") from None
    if len(re.findall("[\0-\b\x0e-\x19]", text[:4000])) > 2 + len(text[:4000]) // 50:
        raise YardError(f"{named(path)} is not a text file.")
    text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return Decoded(re.sub("\r\r?\n|\r", "\n", text), name, not known)


def _encoding(data: bytes) -> str | None:
    if marked := next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None):
        return marked
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > max(len(data[:400]) // 4, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _code_page(data: bytes, expected: Iterable[str]) -> str:
    # No code page uses these bytes within a character, so the pieces between them are whole.
    lines = b"\n".join(islice((line for line in data.splitlines() if not line.isascii()), 2000))
    sample = b"\n".join(dict.fromkeys(piece for piece in re.split(rb"[\n\t,;]", lines) if not piece.isascii()))
    if len(sample) > _SAMPLE_BYTES:
        sample = sample[:_SAMPLE_BYTES].rpartition(b"\n")[0] or sample[:_SAMPLE_BYTES]
    as_utf8 = sample.decode(errors="replace")
    if len(re.findall("[^\0-\x7f\ufffd]", as_utf8)) > 3 * as_utf8.count("\ufffd"):
        return "utf-8"  # with a stray byte
    return guess_code_page(sample, expected)


def _latin(alphabets: Iterable[str], word: str) -> float:
    odd = [letter for letter in word if not letter.isascii()]
    if not _is_cased(word) or (len(odd) == len(word) > 1) or len(odd) > 1 + 0.6 * len(word):
        return -1
    fits = any(all(letter.lower()[0] in f"{alphabet}i" for letter in odd) for alphabet in alphabets)
    return 0.8 if fits else -0.5


def _alphabetic(script: str, common: str, word: str) -> float:
    if not _is_cased(word) or not all(unicodedata.name(letter, "").startswith(script) for letter in word):
        return -1
    score = sum(0.9 if letter in common else 0.2 for letter in word.lower()) / len(word)
    return score - 0.3 if len(word) < 3 else score


def _is_cased(word: str) -> bool:
    """No capital with an accent follows a small letter, and no small letter follows two such capitals."""
    if word.isupper() or word[1:].islower() or word.replace("ß", "").isupper():
        return True
    return all(letter.isascii() or not letter.isupper() for letter in word[1:]) and word[:2] != word[:2].upper()


def _eastern(standard: str, everyday: tuple[int, int], word: str) -> float:
    """Each national standard keeps its everyday characters in one range."""
    scores = []
    for letter in re.sub("[\0-\x7f]", "", word):
        if standard == "euc_jp" and "\u3041" <= letter <= "\u30fc":
            scores.append(1.0)
        elif standard == "euc_jp" and "\uff66" <= letter <= "\uff9f":  # narrow kana, which half of all bytes are
            scores.append(0.3)
        elif everyday[0] <= int.from_bytes(letter.encode(standard, "ignore")) <= everyday[1]:
            scores.append(1.0 if letter in _HANGUL or letter in _HAN else 0.3)
        else:
            scores.append(-0.7)
    # An accent and the letter after it can make one such character.
    may_be_latin = re.search("(^|[A-Za-z])[^\0-\x7f][a-z]|[a-z][^\0-\x7f]$", word)
    return sum(scores) / len(scores) - (0.6 if may_be_latin else 0)


_JAPANESE = partial(_eastern, "euc_jp", (0xB0A1, 0xCFD3))
_RUSSIAN = partial(_alphabetic, "CYRILLIC", _CYRILLIC)
# Of two that fit equally well, the first is taken.
_SCORERS: dict[str, Callable[[str], float]] = {
    "cp1252": partial(_latin, _WESTERN),
    "cp1250": partial(_latin, _CENTRAL),
    "cp1254": partial(_latin, ["çğıöşüâî"]),
    "cp1251": _RUSSIAN,
    "cp949": partial(_eastern, "euc_kr", (0xB0A1, 0xC8FE)),
    "cp932": _JAPANESE,
    "gb18030": partial(_eastern, "gb2312", (0xB0A1, 0xD7F9)),
    "cp950": partial(_eastern, "big5", (0xA440, 0xC67E)),
    "euc_jp": _JAPANESE,
    "cp1258": partial(_latin, [_VIETNAMESE]),
    "cp1253": partial(_alphabetic, "GREEK", _GREEK),
    "cp850": partial(_latin, _WESTERN),
    "mac_roman": partial(_latin, _WESTERN),
    "cp866": _RUSSIAN,
    "koi8_r": _RUSSIAN,
}
_OTHERS = ["cp874", "cp1255", "cp1256", "cp1257"]


def guess_code_page(lines: bytes, expected: Iterable[str]) -> str:
    """The likeliest code page of some whole lines. A reading that contains `expected` words scores higher."""
    known = {word for phrase in expected for word in re.findall(r"[^\W_]{2,}", _folded(phrase))}
    scores = {name: _score(lines, name, known) - 0.003 * place for place, name in enumerate(_SCORERS)}
    best = max(scores, key=scores.__getitem__)
    if scores[best] < _RARE and re.search(rb"[\x80-\xff]{4}", lines):
        from charset_normalizer import from_bytes

        if match := from_bytes(lines, cp_isolation=[best, *_OTHERS]).best():
            return match.encoding
    return best


def _score(lines: bytes, name: str, known: set[str]) -> float:
    text = unicodedata.normalize("NFC", lines.decode(name, "replace"))
    text = re.sub("[\u3000-\u3003\u3010\u3011\uff01-\uff5e]", " ", text)  # wide punctuation
    runs = re.findall("[A-Za-z\x80-\U0010ffff]+", text)
    words = {word for run in runs for word in re.split(f"[{_SIGNS}]", run) if not word.isascii()}
    total, count = 0.0, 0.0
    for word in words:
        size = sum(not letter.isascii() for letter in word)
        total += size * (-2 if "\ufffd" in word else _SCORERS[name](word) + (0.5 if _is_known(word, known) else 0))
        count += size
    # A sign belongs beside a word or a number, not within a word.
    signs = len(re.findall(f"[{_SIGNS}]", " ".join({*runs})))
    within = len(re.findall(f"[^\\W\\d](?![’\xa0–—])[{_SIGNS}][^\\W\\d]", " ".join({*runs})))
    return (total + 0.8 * signs - 2 * within) / (count + signs) if count + signs else 0.5


def _is_known(word: str, known: set[str]) -> bool:
    folded = _folded(word)
    if max(folded, default="") < "\u3000":
        return folded in known
    # Eastern headings have no spaces between their words.
    parts = (folded[start : start + size] for start in range(min(len(folded), 20)) for size in range(2, 7))
    return any(part in known and not part.isascii() for part in parts)


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))
