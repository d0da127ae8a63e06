"""Recognises the columns that say whether a reefer runs. One that is empty or switched off needs no plug."""

import re
from collections.abc import Callable

from yardcore.inputs.lists.table.cells import says_no, says_yes
from yardcore.inputs.lists.table.headings import folded, heading_words, words_in
from yardcore.inputs.lists.table.profile import ListColumn

RUNNING, IDLE = "running", "idle"
_EMPTY = words_in("empty mty emp empt leer leeg vide vacío vazio vuoto pusty boş порожний kosong rỗng 공 空 空箱 空櫃")
_FULL = words_in("full fcl lcl laden loaded ldn voll vol plein lleno cheio pieno pełny dolu груженый 적 重 重箱 実入")
# These letters also stand for export or tonnes, so they count only under a fitting heading or beside a full one.
_SHORT_EMPTY, _SHORT_FULL = words_in("e m mt v"), words_in("f l fl")
_FULLNESS_HEADINGS = words_in("""f_e fe e_f ef l_e le e_l f_m fm f_mt frght_kind freight_kind load_status
    laden_status 空重 적공""")
_LIVE = words_in("live alive active operating operative operational running run on plug plugged power powered")
_LIVE_ALONE = words_in("live plug plugged power powered")
_REEFER = words_in("reef reefer reefers rf rfr ref")
_FILLERS = words_in("is flag flg ind indicator y n yn yes no container cntr unit reqs req requires required needs in")
_NOT_OPERATING = re.compile(r"\bnor\b|\bnon ?op|\bnot (operating|live|running)\b|\bnon (live|active|running)\b")


def is_not_operating(text: str) -> bool:
    return _NOT_OPERATING.search(folded(text)) is not None


def is_live_flag(column: ListColumn) -> bool:
    """Whether the heading asks if a reefer runs, as `REEF_LIVE` and `Reqs Power` do."""
    words = set(heading_words(column.heading)) - _FILLERS
    return bool(words & _LIVE) and words <= _LIVE | _REEFER and bool(words & (_REEFER | _LIVE_ALONE))


def plug_reader(column: ListColumn) -> Callable[[str], str | None] | None:
    """A function that reads a cell as RUNNING, IDLE or None, if the column says anything of the kind."""
    heading = " ".join(heading_words(column.heading))
    words, values = set(heading.split()) - _FILLERS, set(map(folded, column.texts))
    if is_live_flag(column):
        return lambda text: RUNNING if says_yes(text) and not is_not_operating(text) else IDLE
    if not column.filled:
        return None
    is_headed = heading in _FULLNESS_HEADINGS or bool(words & _EMPTY and words & _FULL)
    if words and words <= _FULL and any(map(says_no, column.texts)) and not values & _SHORT_FULL:
        return lambda text: IDLE if says_no(text) else None
    is_empty_flag = bool(words) and words <= _EMPTY | {"mt"} and (set(column.texts) <= {"0", "1"} or column.holds_names)
    if is_empty_flag or (is_not_operating(heading) and len(words) <= 3):
        return lambda text: IDLE if says_yes(text) and folded(text) not in _FULL | _SHORT_FULL else None
    full, empty = _FULL | _SHORT_FULL, _EMPTY
    if is_headed:
        empty |= _SHORT_EMPTY
    elif values & full and values <= full | _EMPTY | {"e", "mt"}:
        empty |= {"e", "mt"}
    if is_headed or values & (_FULL | empty) or any(map(_is_idle_code, column.texts)):
        return lambda text: IDLE if folded(text) in empty or _is_idle_code(text) else None
    return None


def _is_idle_code(text: str) -> bool:
    """A remark may have the word `nor` in it, so only a short cell counts."""
    return is_not_operating(text) and len(folded(text).split()) <= 3
