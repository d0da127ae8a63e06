"""A study running on a thread of its own. The screen reads its state; it never touches the screen."""

import threading
from contextlib import ExitStack

from yardcore import YardError, __version__
from yardcore.runs.progress import FIRST_FLOW, STARTING
from yardcore.runs.row_state import AnyRow
from yardcore.runs.runner import Cancelled, Runner
from yardcore.studies import Sizing, Study
from yardcore.studies.saved.export import Opened
from yardcore.studies.saved.shelf import shelve


class StudyJob:
    def __init__(self, study: Study, keeper: Opened | None) -> None:
        self.study, self.keeper = study, keeper
        self.version = keeper.stamp.version if keeper else __version__  # the one that counted the rows
        self.rows: list[AnyRow] = []
        self.status = FIRST_FLOW if isinstance(study, Sizing) else STARTING
        self.warnings = list[str]()
        self.running, self.complete = True, False
        self._cancelled = threading.Event()

    def cancel(self) -> None:
        self._cancelled.set()

    def run(self, scheduler: str | None) -> None:
        try:
            with ExitStack() as stack:
                journal = None
                try:
                    journal = None if self.keeper else stack.enter_context(shelve(self.study))
                except YardError as error:
                    self.warnings.append(f"This run will not be kept. {error}")
                runner = Runner(
                    on_progress=lambda progress: setattr(self, "status", str(progress)),
                    scheduler=scheduler,
                    keeper=self.keeper or journal,
                    cancelled=self._cancelled,
                )
                for row in self.study.run(stack.enter_context(runner)):
                    self.rows.append(row)
                if journal:
                    journal.finish()
            if self.keeper and self.keeper.warning:
                self.warnings.append(self.keeper.warning)
            self.complete = True
        except Cancelled:
            self.status = "Cancelled. These rows were finished; running it again goes on from here."
        except YardError as error:
            self.status = str(error)
        finally:
            self.running = False
