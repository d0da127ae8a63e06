"""How quickly the block screen answers keys on a long flow, and how much it sends, on a pseudo-terminal."""

from statistics import median

import psutil

from benchmarks.common import Verdicts, argument_parser
from benchmarks.pseudo_terminal import DOWN, END, LEFT, RIGHT, Terminal

SIZE, WEEKS, SECONDS = (120, 40), 50, 4
KEYS = {
    "A step": RIGHT,
    "A step back": LEFT,
    "The last call": "C",
    "Another strategy": "v",
    "Another bay": DOWN,
    "Zooming in or out": "\r",
}


def scrub(column: int) -> str:
    return "".join(f"\x1b[<0;{column};{SIZE[1] - 1}{end}" for end in "Mm")


def main() -> None:
    argument_parser(__doc__, takes="about a minute").parse_args()
    verdicts = Verdicts()
    arguments = ("block", "--watch", "--weeks", str(WEEKS), "--strategy", "segregate,planner")
    with Terminal(*arguments, size=SIZE) as terminal:
        terminal.wait_for("Press space", 300)
        while "running" in terminal.text:
            terminal.listen(0.5)

        for name, keys, most in (("Playing", " ", 30), ("Playing without animation", "z ", 5)):
            terminal.send(keys)
            terminal.listen(0.5)
            verdicts.at_most(name, terminal.listen(SECONDS) / SECONDS / 1000, most, " kB/s")
            terminal.send(" ")

        terminal.send(END + "C")
        terminal.listen(2)
        for name, key in KEYS.items():
            _judge(verdicts, name, [terminal.response_seconds(key) for _ in range(10)])
        _judge(verdicts, "Scrubbing", [terminal.response_seconds(scrub(column)) for column in range(20, 80, 6)])

        process = psutil.Process(terminal.process.pid)
        before = sum(process.cpu_times()[:2])
        verdicts.at_most("Paused, sent", terminal.listen(SECONDS), 0, " B")
        verdicts.at_most("Paused, CPU", 100 * (sum(process.cpu_times()[:2]) - before) / SECONDS, 1, "%")
    verdicts.finish()


def _judge(verdicts: Verdicts, name: str, seconds: list[float]) -> None:
    verdicts.at_most(
        f"{name}, {WEEKS} weeks: slowest of 10 (median {median(seconds) * 1000:.0f})", max(seconds) * 1000, 100, " ms"
    )


if __name__ == "__main__":
    main()
