"""Recognises the words and codes for a move in or out of the terminal, and for an event within it."""

from collections.abc import Iterable
from functools import lru_cache

from yardcore.inputs.lists.table.headings import folded, words_in
from yardcore.inputs.lists.table.profile import ListColumn

_DIRECTIONS = {
    "in": words_in("""in gate_in gatein in_gate ingate gi gtin igt receive received receival receipt drop_off
        dropoff entry arrival ein eingang einfahrt anlieferung inkomend entrée entrada ingreso ingresso entrata
        wjazd przyjęcie giriş въезд завоз приём vào masuk 반입 입고 搬入 入 进 進 进场 進場 进闸 入场 入場 进港
        recv aangeleverd kapı_giriş"""),
    "out": words_in("""out gate_out gateout out_gate outgate go gtot gtout ogt deliver delivered delivery pick_up
        pickup exit departure departed release aus ausgang ausfahrt auslieferung abholung uit uitgaand sortie
        salida saída uscita wyjazd wydanie çıkış выезд вывоз выдача ra keluar 반출 출고 搬出 出 出场 出場 出闸
        提箱 dlvr uitgeleverd kapı_çıkış"""),
}
# These also stand in other columns, as Loaded does beside Empty, so alone they do not show that a table is a log.
_EVENTS = {
    "in": words_in("""discharge discharged disch dsch unload unloaded deramp gated_in ingated arrived löschen gelöscht
        lossen déchargement descarga sbarco выгрузка 양하 卸船"""),
    "out": words_in("""load loaded loading ramp gated_out outgated picked_up shipped verladen verladung chargement
        embarque carga imbarco погрузка 선적 装船 ld geladen embarquement yükleme 船積 裝船"""),
    "within": words_in("""stack stacked stacking restack shift shifted shifting move moved rehandle reshuffle
        relocate relocation housekeeping ground grounded inspect inspected inspection survey scan scanned weigh
        weighed weighing vgm seal repair wash clean plug plug_in unplug plug_out pti umstapeln umstau einlagerung
        wiegen verwiegung prüfung pesée pesaje pesagem inspección remoción перемещение взвешивание досмотр 이적
        移箱 查验 yard shft ym rh remoção déplacement verplaatst gewogen spostamento pesatura saha_aktarma tartım
        구내이적 계근 シフト 計量 过磅 過磅 移櫃"""),
}
_PLACE_WORDS = words_in("yard vessel ship rail train on to from")
_LOAD_WORDS = words_in("full empty laden mt export import truck by unit container")
# Letters mean a direction only as a whole set: E is also export and empty.
_LETTERS = ({"i": "in", "o": "out"}, {"e": "in", "s": "out"}, {"e": "in", "a": "out"}, {"r": "in", "d": "out"})
# Navis's gate transactions: receive or deliver an export, an import or an empty. Alone, RE is a reefer.
_TRANSACTIONS = {"re": "in", "ri": "in", "rm": "in", "de": "out", "di": "out", "dm": "out"}
NOT_DIRECTIONS = "origin destination port party vessel paperwork uom"
_MOST_KINDS = 12


@lru_cache(maxsize=1024)
def direction_of(text: str) -> str | None:
    """In, out, or within for an event that is neither."""
    if direction := gate_direction_of(text):
        return direction
    words = " ".join(word for word in folded(text).split() if word not in _LOAD_WORDS and word not in _PLACE_WORDS)
    tables = (*_EVENTS.items(), *_DIRECTIONS.items())
    return next((direction for direction, names in tables if words in names or folded(text) in names), None)


def is_event_log(column: ListColumn) -> bool:
    """Whether it has other events than the gate's."""
    return any(direction_of(text) and not gate_direction_of(text) for text in set(column.texts))


def holds_moves(column: ListColumn) -> bool:
    if column.says("direction") and is_event_log(column):
        return column.share(direction_of) >= 0.4
    return column.share(direction_of) >= 0.6 and column.share(gate_direction_of) > 0


def category_of_move(text: str) -> str | None:
    """The category that a move names, as `Import In` and the gate code RI do."""
    words = folded(text).split()
    if "import" in words or words in (["ri"], ["di"]):
        return "import"
    return "export" if "export" in words or words in (["re"], ["de"]) else None


@lru_cache(maxsize=1024)
def gate_direction_of(text: str) -> str | None:
    words = " ".join(word for word in folded(text).split() if word not in _LOAD_WORDS)
    return next((direction for direction, names in _DIRECTIONS.items() if words in names), None)


def codes_among(texts: Iterable[str]) -> dict[str, str]:
    """The set of codes that most of these texts belong to, each with its direction. Empty if there is none."""
    seen = {text.lower() for text in texts}
    return next((codes for codes in (*_LETTERS, _TRANSACTIONS) if len(seen & codes.keys()) * 2 > len(seen)), {})


def holds_codes(column: ListColumn) -> bool:
    seen = {text.lower() for text in column.texts}
    codes = codes_among(seen)
    if len(seen & codes.keys()) < 2:
        return False
    if codes is _TRANSACTIONS:
        return not column.says(NOT_DIRECTIONS)
    return seen == {"i", "o"} or (column.says("direction") and seen == codes.keys())


def may_hold_directions(column: ListColumn) -> bool:
    """A looser test than the clues, for the warning about an unused column."""
    seen = {text.lower() for text in column.texts}
    if len(seen) > _MOST_KINDS or column.holds_times or column.holds_ids:
        return False
    if column.says("direction") or (column.says("gate") and column.says("type")):
        return column.holds_names or column.repeats
    if column.says(NOT_DIRECTIONS):
        return False
    has_both = {"in", "out"} <= {gate_direction_of(word) for text in seen for word in folded(text).split()}
    has_codes = seen >= {"i", "o"} or seen == {"r", "d"} or not seen.isdisjoint(("di", "dm"))
    has_events = len({direction_of(text) for text in seen} - {None}) > 1
    return has_both or has_codes or has_events or "out" in map(gate_direction_of, seen)
