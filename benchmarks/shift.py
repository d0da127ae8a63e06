"""Measures how long random, simple and planned play last in Shift, on seeds that tuning never saw."""

from statistics import median, quantiles

from benchmarks.common import Verdicts, argument_parser
from yardcore.game.shift.planner import plan
from yardcore.game.shift.players import careless, play_out, simple
from yardcore.game.shift.rota import make_rota
from yardcore.game.shift.shift import Shift

SEEDS = range(1000, 1100)  # the rules and the planner's prices were chosen on seeds 0 to 15
TURN_SECONDS, SHIP_SECONDS = 3, 3  # assumed: a player's time for a move, and for watching a ship load


def minutes(shift: Shift) -> float:
    return (TURN_SECONDS * len(shift.turns) + SHIP_SECONDS * shift.ship) / 60


def main() -> None:
    argument_parser(__doc__, takes="under a minute").parse_args()
    lasted: dict[str, list[float]] = {}
    scores: dict[str, list[int]] = {}
    for rota in map(make_rota, SEEDS):
        for name, player in (("random", careless(rota.seed)), ("simple", simple), ("planner", plan)):
            shift = play_out(rota, player)
            lasted.setdefault(name, []).append(minutes(shift))
            scores.setdefault(name, []).append(shift.score)

    print(f"{'Play':<8} {'Score':>6} {'Minutes':>8} {'Least':>6} {'10%':>6} {'90%':>6} {'Most':>6}")
    for name, own in lasted.items():
        low, *_, high = quantiles(own, n=10)
        spread = " ".join(f"{figure:>6.1f}" for figure in (min(own), low, high, max(own)))
        print(f"{name:<8} {median(scores[name]):>6.0f} {median(own):>8.1f} {spread}")

    verdicts = Verdicts()
    verdicts.at_least("Random shifts that end within three minutes", sum(m <= 3 for m in lasted["random"]), 90)
    verdicts.at_least("The planner's median shift", median(lasted["planner"]), 10, " min")
    for better, worse in (("simple", "random"), ("planner", "simple")):
        wins = sum(one > other for one, other in zip(scores[better], scores[worse], strict=True))
        verdicts.at_least(f"Seeds on which {better} scores more than {worse}", wins, 90)
    verdicts.finish()


if __name__ == "__main__":
    main()
