"""Measures the campaign: the stars that each policy earns, and when the first real choice comes.

Also measures how well the tab key plays the easy arrivals.
"""

from statistics import fmean

from benchmarks.common import Verdicts, argument_parser
from tools.choose_levels import IDEAS_IN_KANGS_RULE, INTRODUCTORY_LEVELS
from tools.level_checks import FIRST_MOVES, LevelChecker, after
from yardcore import Scenario, Settings
from yardcore.game.game import Setup
from yardcore.game.hints import NOTICEABLE, easy_drop, easy_run
from yardcore.game.levels import LEVELS, Level, star_text
from yardcore.model.policy import Situation
from yardcore.reports.markdown import markdown_table

EASY_BAYS = range(9_000, 9_040)
HEADINGS = (
    "Level",
    "Idea",
    "Arrivals",
    "Par",
    "Kang",
    "Paper",
    "Expert",
    "Worst near-equal",
    "First choice",
    "Idea at",
    "Traps",
)


def measure(level: Level) -> dict[str, int]:
    """A level's figures. Kang's rule gets its best tie-breaks, and the paper's algorithm its best limits."""
    setup, checker = level.setup, LevelChecker(level.setup)
    papers = (setup.adviser("park", lmf=lmf, lml=lml) for lmf in (1, 2, 3, 4, 10) for lml in (0, 1))
    traps = checker.traps(any_drop=level.idea in IDEAS_IN_KANGS_RULE)
    return {
        "kang": level.stars(min(checker.scores(checker.kangs_choices))),
        "paper": level.stars(min(setup.score(setup.played_by(policy).counts) for policy in papers)),
        "expert": level.stars(checker.expert_score_from(setup.start)),
        "near": level.stars(max(checker.scores(checker.near_equal_turns))),
        "traps": len({trap.move for trap in checker.traps()}),
        "choice": len(easy_run(setup, setup.start)) + 1,
        "idea": next((trap.move for trap in traps if trap.idea is level.idea), 999),
    }


def measure_campaign(verdicts: Verdicts) -> None:
    figures, rows = [measure(level) for level in LEVELS], []
    for level, found in zip(LEVELS, figures, strict=True):
        about = level.idea.title if level.idea else "", len(level.setup.start.waiting), level.pars[0]
        stars = (star_text(found[name]) for name in ("kang", "paper", "expert", "near"))
        cells = f"{level.number} {level.name}", *about, *stars, found["choice"], found["idea"], found["traps"]
        rows.append([str(cell) for cell in cells])
    print(markdown_table(HEADINGS, [False, False, *[True] * 9], rows), end="\n\n")
    verdicts.at_most("Kang's most stars past level 3", max(found["kang"] for found in figures[INTRODUCTORY_LEVELS:]), 1)
    verdicts.at_least("Fewest stars of any near-equal play", min(found["near"] for found in figures), 3)
    verdicts.at_most("Latest move at which a level needs its idea", max(f["idea"] for f in figures), FIRST_MOVES)


def measure_tab_key(verdicts: Verdicts) -> None:
    """On bays like the daily one, tab plays every arrival that it finds easy, and the expert plays the others."""
    easy, kang_is_right, added = [], [], []
    for seed in EASY_BAYS:
        setup = Setup(Scenario.random(Settings(bay="8x6"), seed))
        checker, position = LevelChecker(setup), setup.start
        while position.waiting:
            situation = Situation.at(position)
            turn = checker.kang.take(situation)
            easy.append(easy_drop(setup, situation) is not None)
            if not easy[-1]:
                best = checker.expert.ways(situation)[0]
                loss = checker.expert.cost_ahead(situation, after(position, turn).stacks) - best.score
                kang_is_right.append(loss <= NOTICEABLE)
                turn = checker.expert.moves(situation, best)
            position = after(position, turn)
        added.append(checker.final_score(position) - checker.expert_score_from(setup.start))
    verdicts.at_least("Arrivals that tab plays, on 8x6", 100 * fmean(easy), 70, "%")
    verdicts.at_least("Stops at which Kang's choice is right", 100 * fmean(kang_is_right), 35, "%")
    verdicts.at_most("Moves that it adds to the expert's game", fmean(added), 0.5)


def main() -> None:
    argument_parser(__doc__, takes="under a minute").parse_args()
    verdicts = Verdicts()
    measure_campaign(verdicts)
    measure_tab_key(verdicts)
    verdicts.finish()


if __name__ == "__main__":
    main()
