"""The words and codes with which tables give a container's category, state, hold and onward transport.

As in the vocabulary of headings, case, accents, digits and punctuation do not matter, and `_` joins a phrase's words.
"""

from collections.abc import Mapping
from functools import lru_cache

from yardcore.inputs.lists.table.headings import folded, words_in

NO_NEWS = ""  # the meaning of a value that is known, but does not say where the container is or goes


def _by_word(table: Mapping[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in table.items() for word in words_in(words)}


CATEGORIES = _by_word(
    {
        "import": """import imports imp impt imprt impo einfuhr invoer importation importación importação importazione
            ithalat импорт nhập hàng_nhập impor 수입 輸入 进口 進口""",
        "export": """export exports exp expt exprt expo re_export reexport ausfuhr uitvoer exportation exportación
            exportação esportazione eksport ihracat экспорт xuất hàng_xuất ekspor 수출 輸出 出口""",
        "transhipment": """transhipment transshipment tranship transship trshp tship t_s ts transbordo
            transbordement trasbordo umladung aktarma трансшипмент перевалка chuyển_tải 환적 積替 中转 中轉 转口
            轉口 relay transbo overslag""",
        "remain on board": """remain_on_board remains_on_board remaining_on_board rob r_o_b through thru thrgh
            frob restow 过境 通過 통과 permanece_a_bordo a_bordo reste_à_bord bleibt_an_bord blijft_aan_boord
            resta_a_bordo gemide_kalan остаётся_на_борту 過境""",
        "storage": """storage strge stge stor depot stock lager opslag stockage almacenaje armazenagem хранение
            보관 堆存 stg depósito depolama 保管 寄存""",
    }
)
# These count only under a heading that names a category. Alone, E is also empty and T a truck.
CATEGORY_LETTERS = _by_word(
    {
        "import": "i im inbound",
        "export": "e x ex outbound",
        "transhipment": "t tr",
        "remain on board": "r",
        "storage": "s st",
    }
)
# In a list of a ship's work, as against a log of what happened.
QUAY_WORK = _by_word({"import": "discharge disch dsch disc unload", "export": "load loading"})

# The S is what remains of Navis's codes, such as S40_YARD.
STATES = _by_word(
    {
        "cancelled": """cancelled canceled cancel cncl cxl void voided deleted retired s_retired storniert storno
            geannuleerd annulé cancelado anulado annullato anulowany iptal отменен отменён hủy batal 취소 取消
            キャンセル 退关 退關""",
        "departed": """departed s_departed loaded s_loaded shipped sailed on_board onboard loaded_on_board
            loaded_on_vessel delivered gone left out gate_out gated_out out_gate outgate outgated picked_up
            verladen ausgeliefert abgeholt vertrokken parti sorti embarqué livré embarcado entregado entregue
            despachado imbarcato uscito убыл выдан отгружен 반출 선적완료 搬出済 船積済 已出场 已装船 出场
            retirado çıktı вывезен 반출완료 已出場""",
        "in the yard": """yard s_yard in_yard in_the_yard on_yard ec_in ec_out ecin ecout s_ecin s_ecout in
            gate_in gated_in in_gate ingate ingated received arrived stacked grounded in_stock on_terminal
            in_terminal on_site discharged im_lager eingelagert angeliefert binnen sur_parc en_parc en_patio
            no_pátio in_piazzale sahada на_терминале trong_bãi 장치 반입 搬入済 蔵置 在场 在場 en_terminal
            em_estoque à_quai auf_platz op_terminal 장치중 蔵置中""",
        "expected": """expected inbound s_inbound advised s_advised preadvised pre_advised preadvice pre_advice
            booked planned announced not_arrived en_route avisiert erwartet vorgemeldet verwacht attendu annoncé
            esperado previsto atteso ожидается 예정 予定 预计 reserved anunciado agendado bekleniyor 반입예정
            搬入予定 未进场 未進場""",
        NO_NEWS: "active ok open confirmed valid ready aktiv actif activo",
    }
)
FULL_OR_EMPTY = words_in("""full f fcl lcl laden l loaded empty e mt mty m voll leer beladen vol leeg plein vide lleno
    vacío cheio vazio pieno vuoto dolu boş груженый порожний 적 공 実入 空 重 重箱 空箱""")

_GENERIC = "gen_vessel gen_carrier generic_vessel generic_carrier"
MODES = _by_word(
    {
        "truck": """truck gen_truck trk road lorry lkw camion camión caminhão vrachtwagen авто 트럭 トラック 卡车
            集卡 route kamyon 拖車 拖车""",
        "train": """train gen_train rail gen_rail railcar railway bahn zug trein spoor tren trem treno жд 철도
            鉄道 铁路 fer 鐵路""",
        "barge": """barge gen_barge binnenschiff binnenvaart péniche barcaza баржа sà_lan 驳船 brg fluvial barcaça
            lichter chiatta mavna 바지 はしけ 駁船""",
        NO_NEWS: f"vessel vsl ship sea feeder deep_sea deep_sea_vessel schiff navire buque navio unknown {_GENERIC}",
    }
)

_SHIP_KINDS = _by_word(
    {
        "deep-sea": "deep_sea deepsea mainline mainliner main_line mother mothership ocean",
        "feeder": "feeder shortsea short_sea coaster",
    }
)

HOLD_WORDS = words_in("""hold holds held onhold stop stops stopped blocked impediment impediments detained sperre
    gesperrt zollsperre blokkade geblokkeerd blocage bloqué bloqueo bloqueado bloqueio retenido retención fermo
    blokada blokaj блокировка запрет 보류 保留 扣留 扣货 retenção geblokkeerde doganale 홀드 ホールド 锁箱 管制""")
RELEASE_WORDS = words_in("""released release rel cleared clear free granted lifted removed ok frei freigegeben vrij
    vrijgegeven libéré libre liberado svincolato выпущен 해제 解除 放行""")
YES_WORDS = words_in("y yes true t x j ja wahr oui vrai o si sim s tak evet да 예 是 有")
_NEGATIONS = words_in("not no non un nicht niet pas não не awaiting pending")


def is_release(text: str) -> bool:
    """Whether a text says that a hold was lifted. Of several holds in one cell, every one must be."""
    parts = [set(folded(part).split()) for part in text.replace(";", ",").split(",")]
    return all(words & RELEASE_WORDS and not words & _NEGATIONS for words in parts)


def names_a_lack(text: str) -> bool:
    """Such as `No VGM` or `Not released`, which are holds though they begin with a no. `No hold` is none."""
    words = set(folded(text).split())
    is_negated = words & _NEGATIONS and words - _NEGATIONS - {"applicable", "required"}
    return text.lower() == "pending" or bool(is_negated and (words & RELEASE_WORDS or not words & HOLD_WORDS))


def names_hold(text: str) -> bool:
    return not HOLD_WORDS.isdisjoint(folded(text).split())


@lru_cache(maxsize=1024)
def category_named(text: str) -> str | None:
    """Also reads `Export full` and `Empty import`."""
    words = folded(text)
    return CATEGORIES.get(words) or CATEGORIES.get(" ".join(w for w in words.split() if w not in FULL_OR_EMPTY))


def mode_named(text: str) -> str | None:
    """NO_NEWS for a ship without a name, and None for anything else, such as `Truck 12` or a ship's name."""
    return None if any(map(str.isdigit, text)) else MODES.get(folded(text).removeprefix("by "))


@lru_cache(maxsize=4096)
def call_kind_named(text: str) -> str | None:
    """The kind of call that a text begins with: `Feeder`, `Deep-sea vessel`, `Rail` or `Train 12`."""
    words = folded(text).split()
    for start in (" ".join(words[:2]), " ".join(words[:1])):
        if (kind := _SHIP_KINDS.get(start) or MODES.get(start)) and kind != "truck":
            return kind
    return None
