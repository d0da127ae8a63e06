"""The real command on a real pseudo-terminal, with an emulator to read its screen. Tests use it too."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from collections.abc import Mapping, Sequence
from typing import Self

import pyte

from benchmarks.common import COMMAND

RIGHT, LEFT, UP, DOWN, END = "\x1b[C", "\x1b[D", "\x1b[A", "\x1b[B", "\x1b[F"


class Terminal:
    def __init__(
        self,
        *arguments: str,
        size: tuple[int, int] = (80, 24),
        environment: Mapping[str, str] | None = None,
        command: Sequence[str] = COMMAND,
        controlling: bool = True,
    ) -> None:
        """A terminal that is not `controlling` sends no SIGHUP when it is closed."""
        self._master, self._slave = pty.openpty()
        self._screen = pyte.Screen(*size)
        self._stream = pyte.ByteStream(self._screen)
        self.received = b""
        self._emulated = 0
        self.resize(*size)
        self.modes_before = self.modes()
        inherited = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            [*command, *arguments],
            stdin=self._slave,
            stdout=self._slave,
            stderr=self._slave,
            env=inherited
            | {
                "TERM": "xterm-256color",
                "COLORTERM": "truecolor",
                "LC_ALL": "C.UTF-8",
                **(environment or {}),
            },
            start_new_session=True,
            preexec_fn=(lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0)) if controlling else None,
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def hang_up(self) -> None:
        if self._master >= 0:
            os.close(self._master)
            os.close(self._slave)
            self._master = -1

    def modes(self) -> object:
        return termios.tcgetattr(self._master)

    def resize(self, width: int, height: int) -> None:
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("HHHH", height, width, 0, 0))
        self._screen.resize(height, width)

    def send(self, keys: str | bytes) -> None:
        os.write(self._master, keys if isinstance(keys, bytes) else keys.encode())

    def poll(self, timeout: float) -> bool:
        """Take in what arrives first within `timeout`, and say whether anything did."""
        if ready := bool(select.select([self._master], [], [], max(timeout, 0))[0]):
            self.received += os.read(self._master, 1 << 16)
        return ready

    def listen(self, seconds: float) -> int:
        """Take in output for a while, and return its size in bytes."""
        before, end = len(self.received), time.monotonic() + seconds
        while time.monotonic() < end:
            self.poll(end - time.monotonic())
        return len(self.received) - before

    @property
    def screen(self) -> pyte.Screen:
        self._stream.feed(self.received[self._emulated :])
        self._emulated = len(self.received)
        return self._screen

    @property
    def text(self) -> str:
        return "\n".join(self.screen.display)

    def wait_for(self, text: str, timeout: float = 60) -> None:
        end = time.monotonic() + timeout
        while text not in self.text:
            if time.monotonic() > end:
                raise TimeoutError(f"{text!r} never appeared on:\n{self.text}")
            self.poll(0.05)

    def wait_for_exit(self, timeout: float = 60) -> int:
        end = time.monotonic() + timeout
        while self.process.poll() is None and time.monotonic() < end:
            self.poll(0.05)
        self.listen(0.1)
        return self.process.wait(0)

    def response_seconds(self, keys: str, quiet: float = 0.15) -> float:
        """From a key press to the last byte of the redraw that it causes."""
        start = time.perf_counter()
        self.send(keys)
        if not self.poll(5):
            raise TimeoutError(f"{keys!r} changed nothing on:\n{self.text}")
        while True:
            last = time.perf_counter()
            if not self.poll(quiet):
                return last - start
