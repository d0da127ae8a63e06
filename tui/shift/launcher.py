"""Starts and resumes shifts, and makes their entries in Play's menu."""

from collections.abc import Callable
from functools import partial

from tui.shift.screen import ShiftScreen
from tui.widgets.menu import MenuItem
from tui.widgets.screen import TabScreen
from yardcore import YardError
from yardcore.game.shift.code import ShiftRequest
from yardcore.game.shift.rota import daily_seed, make_rota
from yardcore.game.shift.saves import ShiftRecord, ShiftSaves, Sitting, high_score, load_shift
from yardcore.game.shift.shift import Shift
from yardcore.model.scenario import fresh_seed


class ShiftLauncher:
    def __init__(self, menu: TabScreen, show: Callable[[TabScreen], None]) -> None:
        self._menu, self._show, self.saves = menu, show, ShiftSaves()

    def unfinished(self, records: list[ShiftRecord]) -> list[MenuItem]:
        """An entry for the latest unfinished shift, apart from the daily one, which has its own."""
        begun = [record for record in records if not record.over and record.seed != daily_seed()]
        about = "At the move where you left."
        return [MenuItem("▸ Shift", f"{one.score} loaded so far", partial(self.open, one), about) for one in begun[:1]]

    def entries(self, records: list[ShiftRecord]) -> list[MenuItem]:
        best, today = high_score(records), [record for record in records if record.seed == daily_seed()]
        day = "the same trucks for all"
        if today:
            day = f"your first score {today[-1].score}" if today[0].over else f"{today[0].score} loaded so far"
        about = "Without end: four bays, trucks that keep coming, and ships that must leave on time."
        return [
            MenuItem("Shift", f"high score {best}" if best else "keep the ships on time", self.start, about),
            MenuItem("Daily shift", day, lambda: self.start(daily_seed()), "A new one at midnight UTC."),
        ]

    def start(self, seed: int | None = None) -> None:
        """Resume the unfinished shift with this seed, or else start a new one."""
        begun = next((record for record in self.saves.records() if record.seed == seed and not record.over), None)
        if not (begun and self.open(begun)):
            self._play(Sitting(Shift(make_rota(fresh_seed() if seed is None else seed))))

    def left_after(self, time: float) -> bool:
        """Whether the latest shift is unfinished, and was played after `time`."""
        return any(not record.over and record.played_at > time for record in self.saves.records()[:1])

    def start_requested(self, wish: ShiftRequest) -> None:
        """Start the shift with the given seed. Without a seed, resume the latest if it is unfinished."""
        unfinished = [record.seed for record in self.saves.records()[:1] if not record.over]
        self.start(unfinished[0] if unfinished and wish.seed is None else wish.seed)

    def open(self, record: ShiftRecord) -> bool:
        try:
            sitting = load_shift(record.path)
        except YardError as error:
            self._menu.notify(f"{error} It was left as it is.", severity="error", timeout=12)
            return False
        self._play(sitting)
        return True

    def _play(self, sitting: Sitting) -> None:
        self._show(ShiftScreen(sitting, self.saves, self.start))
