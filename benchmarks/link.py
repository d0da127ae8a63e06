"""The bytes that the app sends and the CPU that it uses, paused and playing, on a pseudo-terminal of 120x40."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

import psutil

from benchmarks.common import Verdicts, argument_parser
from benchmarks.pseudo_terminal import DOWN, END, LEFT, Terminal

IDLE_SECONDS, PLAYING_SECONDS = 10, 20
PAUSED = {
    "Watch": DOWN * 30,
    "a form": "s",
    "the file picker": "o",
    "a match": "p" + DOWN + "\r",
    "the Lab": "l",
    "a finished study": "l\r\r",
}


@contextmanager
def opened(*flags: str, controlling: bool = True) -> Iterator[Terminal]:
    with tempfile.TemporaryDirectory() as data:
        arguments, environment = ("watch", "--seed", "7", *flags), {"YARDCRAFT_DATA": data}
        with Terminal(*arguments, size=(120, 40), environment=environment, controlling=controlling) as terminal:
            terminal.wait_for("Press space")
            yield terminal


def press(terminal: Terminal, keys: str) -> None:
    """Send the keys, waiting for the output to stop after each change of screen."""
    for part in keys.replace("\r", "\0\r").replace("p", "p\0").split("\0"):
        terminal.send(part)
        while terminal.listen(1.5):
            pass
    terminal.listen(2)


def idle(keys: str) -> tuple[float, int]:
    with opened() as terminal:
        press(terminal, keys)
        process = psutil.Process(terminal.process.pid)
        before = sum(process.cpu_times()[:2])
        sent = terminal.listen(IDLE_SECONDS)
        return 100 * (sum(process.cpu_times()[:2]) - before) / IDLE_SECONDS, sent


def kilobytes_a_second(*flags: str) -> float:
    """The highest of three stretches: the first arrivals, the busy last ones, and loading."""
    rates = []
    for keys in ("", DOWN * 76, END + LEFT * 85):
        with opened(*flags) as terminal:
            press(terminal, keys)
            terminal.send(" ")
            rates.append(terminal.listen(PLAYING_SECONDS) / PLAYING_SECONDS / 1000)
    return max(rates)


def seconds_to_exit(*, sighup: bool) -> float:
    with opened(controlling=sighup) as terminal:
        start = time.perf_counter()
        terminal.hang_up()
        terminal.process.wait(30)
        return time.perf_counter() - start


def main() -> None:
    argument_parser(__doc__, takes="about 5 minutes").parse_args()
    verdicts = Verdicts()
    for screen, keys in PAUSED.items():
        share, sent = idle(keys)
        verdicts.at_most(f"Paused in {screen}: share of a core", share, 1, "%")
        verdicts.at_most("  sent", sent, 0, " B")
    verdicts.at_most("Playing", kilobytes_a_second(), 30, " kB/s")
    verdicts.at_most("Playing without animation", kilobytes_a_second("--no-animation"), 5, " kB/s")
    for sighup in (True, False):
        verdicts.at_most(
            f"Gone after the terminal, {'with' if sighup else 'without'} SIGHUP",
            seconds_to_exit(sighup=sighup),
            5,
            " s",
        )
    verdicts.finish()


if __name__ == "__main__":
    main()
