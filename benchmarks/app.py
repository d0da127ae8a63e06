"""How quickly the real app starts and answers, on a pseudo-terminal."""

import tempfile
import time
from statistics import median, quantiles

from benchmarks.common import Verdicts, argument_parser
from benchmarks.pseudo_terminal import DOWN, RIGHT, Terminal

SIZE = (120, 40)


def first_frame_seconds(*arguments: str) -> float:
    """The time to the first screen with an empty cache, where any compiling would add seconds."""
    with tempfile.TemporaryDirectory() as cache:
        start = time.perf_counter()
        with Terminal(*arguments, size=SIZE, environment={"YARDCRAFT_CACHE": cache}) as terminal:
            while b"Press space" not in terminal.received and terminal.poll(30):
                pass
            return time.perf_counter() - start


def step_seconds() -> list[float]:
    with Terminal("watch", "--seed", "7", size=SIZE) as terminal:
        terminal.wait_for("Press space")
        terminal.send("z" + DOWN * 60)  # without animation, a step is one whole redraw
        terminal.listen(6)
        return [terminal.response_seconds(RIGHT) for _ in range(80)]


def held_key_lag_seconds() -> float:
    """From letting go of an arrow that repeated 40 times a second, to the last byte."""
    with Terminal("watch", "--seed", "7", size=SIZE) as terminal:
        terminal.wait_for("Press space")
        terminal.send("z")
        terminal.listen(6)
        for _ in range(100):
            terminal.send(RIGHT)
            terminal.listen(1 / 40)
        return terminal.response_seconds(RIGHT, quiet=0.5)


def main() -> None:
    argument_parser(__doc__, takes="about a minute").parse_args()
    verdicts = Verdicts()
    for arguments in ([], ["watch", "--seed", "7"]):
        first_frame = median(first_frame_seconds(*arguments) for _ in range(7))
        verdicts.at_most(f"First frame of {' '.join(['yardcraft', *arguments])}, median of 7", first_frame, 1, " s")
    steps = step_seconds()
    verdicts.at_most("A step at 120x40, key to last byte, median", median(steps) * 1000, 30, " ms")
    verdicts.at_most("The same, 95th percentile", quantiles(steps, n=20)[-1] * 1000, 30, " ms")
    verdicts.at_most("A held arrow, from letting go to the last byte", held_key_lag_seconds() * 1000, 100, " ms")
    verdicts.finish()


if __name__ == "__main__":
    main()
