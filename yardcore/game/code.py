"""Short codes that give a friend the same game, such as `1C8-6207-KT`.

A code encodes a list of numbers: the format, a mask of the fields that differ from their defaults, those fields,
the stacks of any opening, and any listed arrivals.
"""

import re
from dataclasses import fields
from typing import Any

from yardcore.base.errors import YardError
from yardcore.game.game import Setup
from yardcore.game.spelling import TOO_NEW, is_valid, mistyped, read_numbers, spell_numbers
from yardcore.model.plugins import short_name
from yardcore.model.registry import GOAL_PRICES, KNOWLEDGE, OWN_POLICIES, POLICIES
from yardcore.model.scenario import Scenario
from yardcore.model.settings import Settings

FORMAT = 3  # a code is written in the lowest format that holds it
# Shared codes depend on the order of both: add only at the end.
_FIELDS = (
    *("seed", "stacks", "tiers", "lmf", "lml", "policy", "price", "nci", "containers", "efs"),
    *("number", "goal", "knows", "effort"),
    "own",  # format 2: the name of a user's policy, as one number
    "opening",  # format 3: how many containers stand in the bay at the start
)
_CHOICES: dict[str, tuple[Any, ...]] = {
    "policy": tuple(POLICIES),
    "efs": (False, True),
    "goal": tuple(GOAL_PRICES),
    "knows": KNOWLEDGE,
}
_DEFAULTS = {"seed": 0, "stacks": 12, "tiers": 8, "price": 1, "number": 1, "own": 0, "opening": 0}
_DEFAULTS_OF_SETTINGS: dict[str, Any] = {field.name: field.default for field in fields(Settings)}


def game_code(setup: Setup) -> str:
    scenario, settings = setup.scenario, setup.scenario.settings
    values = vars(settings) | vars(settings.shape) | {"seed": scenario.seed, "number": scenario.number}
    values |= {"price": setup.price, "own": 0, "opening": len(setup.opening)}
    if settings.policy not in POLICIES:
        values |= {"policy": Settings.policy, "own": int.from_bytes(short_name(settings.policy).encode())}
    given = [name for name in _FIELDS if values[name] != (_DEFAULTS_OF_SETTINGS | _DEFAULTS)[name]]
    numbers = [3 if setup.opening else 2 if values["own"] else 1, sum(1 << _FIELDS.index(name) for name in given)]
    numbers += [_CHOICES[name].index(values[name]) if name in _CHOICES else values[name] for name in given]
    return spell_numbers((*numbers, *setup.opening, *(scenario.arrivals if settings.indices else ())))


def code_in(text: str) -> str:
    """Finds the code in a pasted text: bare, in quotes, in a command line or in a sentence.

    Of the words that look like a code, it is the first whose check characters fit, or else the likeliest.
    """
    flagged = re.findall(r"--code[\s=]+\W?(\w[\w-]*)", text)
    grouped = re.findall(r"\b\w+(?:-\w+)+", text)
    whole = text.strip().strip("\"'`“”‘’.")
    valid = (word for word in (*flagged, whole, *grouped) if is_valid(word))
    return str(next(valid, None) or [*flagged, *sorted(grouped, key=len, reverse=True), whole][0])


def read_code(text: str) -> Setup:
    numbers = read_numbers(code_in(text))
    if numbers is None:
        raise mistyped(text, "a game code")
    try:
        version, mask = next(numbers), next(numbers)
        if version > FORMAT or mask >> len(_FIELDS):
            raise YardError(TOO_NEW)
        values: dict[str, Any] = {name: next(numbers) for bit, name in enumerate(_FIELDS) if mask >> bit & 1}
        values |= {name: choices[values[name]] for name, choices in _CHOICES.items() if name in values}
        opening = tuple([next(numbers) for _ in range(values.get("opening", 0))])
    except (StopIteration, IndexError):
        raise mistyped(text, "a game code") from None
    seed, stacks, tiers, price, number, own, _ = (values.pop(name, default) for name, default in _DEFAULTS.items())
    if own:
        values["policy"] = own.to_bytes((own.bit_length() + 7) // 8).decode(errors="replace")
        OWN_POLICIES.mention(values["policy"])
    settings = Settings(bay=f"{stacks}x{tiers}", **values)
    if advice := OWN_POLICIES.advice([settings.policy]):
        raise YardError(advice)
    arrivals = list(numbers)
    scenario = Scenario.of(settings, arrivals, seed, number) if arrivals else Scenario.random(settings, seed, number)
    return Setup(scenario, price, "Shared game", opening=opening)
