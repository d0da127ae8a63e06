"""One setting that users type: its label, its help, and how its text becomes a value."""

import re
from dataclasses import dataclass
from typing import Any

from yardcore.base.errors import YardError, check_choice, check_number, check_switch, quoted
from yardcore.model.plugins import Plugins
from yardcore.model.registry import OWN_POLICIES
from yardcore.model.wording import POLICY_NAMES

_NUMBER = re.compile(r"[+-]?\d[\d_]{0,30}", re.ASCII)
_RANGE = re.compile(r"(\d+)\s*(?:-|\.\.)\s*(\d+)(?::(\d+))?", re.ASCII)


@dataclass(frozen=True)
class Field:
    label: str
    help: str
    default: str = ""  # as shown to users, such as "the capacity"
    bounds: tuple[int, int] | None = None
    choices: tuple[str, ...] = ()
    switch: bool = False
    plugins: Plugins | None = None  # set if a user's own class may be named, besides the choices
    plain: str = ""  # an everyday name, where the label is jargon

    @property
    def caption(self) -> str:
        """The label in a form: the everyday name, and in brackets the term that flags, tables and errors use."""
        return f"{self.plain} ({self.label})" if self.plain else self.label

    def shown(self, choice: str) -> str:
        """A choice as a form shows it."""
        names = POLICY_NAMES if self.plugins is OWN_POLICIES else {}
        return f"{names[choice]} ({choice})" if choice not in names.get(choice, choice) else choice

    def offered(self) -> list[str]:
        return ["off", "on"] if self.switch else self.plugins.names() if self.plugins else list(self.choices)

    def admit(self, text: str, prefilled: str = "") -> None:
        """Import the classes that `text` names, but not those only `prefilled`, which may have come from a file."""
        if self.plugins and text.strip():
            for name in self.read_list(text):
                if name in self.plugins.admitted or name not in map(str.strip, prefilled.split(",")):
                    self.plugins.admit(name)

    def read(self, text: str) -> Any:
        text = text.strip()
        if self.switch:
            return check_switch(self.label, text)
        if self.plugins:
            return self.plugins.check_name(text)
        if self.choices:
            return check_choice(self.label, text, self.choices)
        if self.bounds:
            if not _NUMBER.fullmatch(text):
                raise YardError(f"{self.label} must be a whole number, not {quoted(text)}.")
            return check_number(self.label, int(text.replace("_", "")), *self.bounds)
        return text

    def read_list(self, text: str) -> list[Any]:
        """Read `5,10,89`, and for numbers `0-10` and `0-20:5` too."""
        values: list[Any] = []
        for part in filter(None, map(str.strip, text.split(","))):
            if self.bounds and (span := _RANGE.fullmatch(part)):
                low, high = self.read(span[1]), self.read(span[2])
                step = int((span[3] or "1")[:9])
                if low > high or not step:
                    raise YardError(f"The {self.label} range {quoted(part)} must run upwards, such as 0-10.")
                values += range(low, high + 1, step)
            else:
                values.append(self.read(part))
            values = list(dict.fromkeys(values))
        if not values:
            raise YardError(f"{self.label} has no value in {quoted(text)}.")
        return values
