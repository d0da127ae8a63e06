"""The notification that is shown while the app waits for numba to compile."""

from tui.notices import Notice
from yardcore.kernel.status import COMPILING


class CompileNotice(Notice):
    """A listener for `yardcore.kernel.status`."""

    def __call__(self, begun: bool) -> None:
        if begun:
            self.show(COMPILING, seconds=600)
        else:
            self.withdraw()
