"""The player's rating, streak and unsolved mistakes, kept as a file with one event on each line.

Lines are only ever added. So two open copies cannot write over each other, and damage costs only the lines it hits.
"""

import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from yardcore.base.disk import check_format, damage_errors, read_bytes
from yardcore.base.errors import YardError, check_number, file_errors
from yardcore.base.machine import data_folder

FORMAT = 1
MAX_MEGABYTES = 50
FIRST_RATING, LEAST_RATING = 600, 400
SETTLED_AFTER = 20  # puzzles; until then the rating moves twice as fast


@dataclass
class Mistake:
    origin: str  # a game's title, or nothing for a missed puzzle
    last_seen: int  # how many puzzles had been tried by then


@dataclass
class Standing:
    rating: int = FIRST_RATING
    tried: int = 0
    solved: int = 0
    streak: int = 0
    best_streak: int = 0
    seen: set[str] = field(default_factory=set)  # codes
    mistakes: dict[str, Mistake] = field(default_factory=dict)  # by code
    games: set[str] = field(default_factory=set)  # those already searched for mistakes

    def change(self, rating: int, *, solved: bool) -> int:
        """The change in the player's Elo rating, with the puzzle as the opponent."""
        expected = 1 / (1 + 10 ** ((rating - self.rating) / 400))
        change = round((80 if self.tried < SETTLED_AFTER else 40) * ((1 if solved else 0) - expected))
        return max(change, LEAST_RATING - self.rating)

    def apply(self, event: dict[str, Any]) -> None:
        if event["event"] == "game":
            game, title, codes = str(event["game"]), str(event["title"]), list(map(str, event["codes"]))
            self.games.add(game)
            self.mistakes |= {code: Mistake(title, 0) for code in codes if code not in self.seen}
            return
        change = check_number("A change of rating", event["change"], -100, 100)
        code, solved = str(event["code"]), bool(event["solved"])
        self.rating += change
        self.tried += 1
        self.seen.add(code)
        earlier = self.mistakes.pop(code, None)
        if solved:
            self.solved += 1
            self.streak += 1
            self.best_streak = max(self.best_streak, self.streak)
        else:
            self.streak = 0
            self.mistakes[code] = Mistake(earlier.origin if earlier else "", self.tried)


class PuzzleLog:
    def __init__(self, path: Path | None = None) -> None:
        self.path = path or data_folder() / "puzzles.jsonl"
        self.standing, self.problem = Standing(), ""
        self._unsaved: list[dict[str, Any]] = []
        self.read()

    def read(self) -> None:
        standing, self.problem, lines = Standing(), "", []
        try:
            lines = read_bytes(self.path, MAX_MEGABYTES).splitlines() if os.path.exists(self.path) else []
        except YardError as error:
            self.problem = str(error)
        for line in filter(None, lines):
            try:
                with damage_errors(self.path):
                    event = json.loads(line)
                    check_format(self.path, event["format"], FORMAT)
                    standing.apply(event)
            except YardError as error:
                self.problem = f"{error} Your rating is from the lines that could be read."
        for event in self._unsaved:
            standing.apply(event)
        self.standing = standing

    def note_attempt(self, code: str, rating: int, *, solved: bool, helped: bool = False) -> int:
        """Returns the change of rating. Only the first attempt at a rated puzzle counts, and help halves a gain."""
        self.read()
        change = self.standing.change(rating, solved=solved) if rating and code not in self.standing.seen else 0
        if helped and solved:
            change //= 2
        self._add({"event": "attempt", "code": code, "solved": solved, "change": change})
        return change

    def note_game(self, game: str, title: str, codes: list[str]) -> None:
        self._add({"event": "game", "game": game, "title": title, "codes": codes})

    def _add(self, event: dict[str, Any]) -> None:
        self.standing.apply(event)
        try:
            with file_errors("write", self.path):
                self.path.parent.mkdir(parents=True, exist_ok=True)
                with self.path.open("ab") as file:
                    # The break comes first, so that a line cut short by a crash cannot spoil this one.
                    file.write(b"\n" + json.dumps({"format": FORMAT} | event).encode())
        except YardError as error:
            self._unsaved.append(event)
            self.problem = f"Your puzzles are not being saved. {error}"
