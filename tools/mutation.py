"""The share of small faults in the block, Shift and the reading of calls that their tests find.

    pip install cosmic-ray coverage
    python tools/mutation.py --seed 1

It works on a copy of the project, and takes about two seconds a mutant. The sample is of places in the source, with one
of cosmic-ray's changes at each, so that the eleven replacements of an operator count as one. A mutant meets only the
tests that run its statement, the quickest first. Tests that drive the app are left out. It needs `os.fork`.
"""

import argparse
import ast
import importlib
import json
import os
import random
import resource
import shutil
import signal
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any, NamedTuple

import pytest

SOURCES = ("yardcore/block", "yardcore/game/shift", "yardcore/inputs/block")
TESTS = (
    "tests/yardcore/block",
    "tests/yardcore/game/shift",
    "tests/yardcore/game/test_shift.py",
    "tests/yardcore/inputs/block",
    "tests/yardcore/inputs/test_api.py",
    "tests/yardcore/inputs/test_block_request.py",
    "tests/yardcore/studies/test_sizing.py",
    "tests/tui/test_cli_block.py",
)
PYTEST = ("-q", "-p", "no:cacheprovider", "--assert=plain", "--tb=no")
LIBRARIES = ("pytest_asyncio", "xdist.plugin", "hypothesis.strategies", "numpy", "rich.console", "rich.table")


class Mutant(NamedTuple):
    path: Path
    node: Any  # of parso
    operator: Any
    variant: int

    def source(self) -> str:
        import parso  # type: ignore[import-not-found, unused-ignore]

        tree = parso.parse(self.path.read_text())
        node = next(n for n in _nodes(tree) if _identity(n) == _identity(self.node))
        siblings = node.parent.children
        place = next(n for n, sibling in enumerate(siblings) if sibling is node)
        changed = self.operator.mutate(node, self.variant)
        siblings[place : place + 1] = [changed] if changed else []
        return str(tree.get_code())


class Recorder:
    """A pytest plugin that notes the lines and the time of each test."""

    def __init__(self) -> None:
        import coverage  # type: ignore[import-not-found, unused-ignore]

        self.coverage = coverage.Coverage(data_file=None, include=[f"{folder}/*" for folder in SOURCES])
        self.seconds: dict[str, float] = {}

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self.coverage.switch_context(nodeid)

    def pytest_runtest_logreport(self, report: Any) -> None:
        if report.when == "call":
            self.seconds[report.nodeid] = report.duration


class Selection:
    """A pytest plugin that runs only these tests, in this order."""

    def __init__(self, tests: list[str]) -> None:
        self.tests = tests

    def pytest_collection_modifyitems(self, items: list[Any]) -> None:
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[test] for test in self.tests if test in by_name]


def _identity(node: Any) -> tuple[Any, ...]:
    return node.type, node.start_pos, node.end_pos


def _nodes(node: Any) -> Iterator[Any]:
    yield node
    for child in getattr(node, "children", ()):
        yield from _nodes(child)


def _annotations(source: str) -> list[tuple[tuple[int, int], tuple[Any, Any]]]:
    found = (getattr(node, field, None) for node in ast.walk(ast.parse(source)) for field in ("annotation", "returns"))
    return [((node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)) for node in found if node]


def places() -> list[list[Mutant]]:
    """The mutants at each place in the source, outside type annotations."""
    import parso  # type: ignore[import-not-found, unused-ignore]
    from cosmic_ray.operators.provider import OperatorProvider  # type: ignore[import-not-found, unused-ignore]

    provider = OperatorProvider()
    operators = [provider[name]() for name in provider if not provider[name].arguments()]
    found = defaultdict(list)
    for path in sorted(path for folder in SOURCES for path in Path(folder).rglob("*.py")):
        annotations = _annotations(path.read_text())
        for node in _nodes(parso.parse(path.read_text())):
            if node.type in ("name", "string", "newline", "trailer", "atom_expr"):
                continue
            for operator in operators:
                for variant, (start, _) in enumerate(operator.mutation_positions(node)):
                    if not any(first <= start < last for first, last in annotations):
                        found[path, start].append(Mutant(path, node, operator, variant))
    return list(found.values())


def in_child(work: Callable[[], int], processor_seconds: float) -> int:
    """The exit status of work in a process of its own, which starts with the libraries imported."""
    if pid := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    try:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
        signal.setitimer(signal.ITIMER_PROF, processor_seconds)
        os._exit(work())
    finally:
        os._exit(1)


def record(path: Path) -> int:
    recorder = Recorder()
    recorder.coverage.start()
    status = pytest.main([*PYTEST, *filter(os.path.exists, TESTS)], [recorder])
    recorder.coverage.stop()
    data = recorder.coverage.get_data()
    lines = {os.path.relpath(file): data.contexts_by_lineno(file) for file in data.measured_files()}
    path.write_text(json.dumps([recorder.seconds, lines]))
    return status


def tests_of(mutant: Mutant, seconds: dict[str, float], lines: dict[str, dict[str, list[str]]]) -> list[str]:
    """Those that run its statement; or if that runs on import, all that run anything in its folder."""
    statement = mutant.node.search_ancestor("simple_stmt") or mutant.node
    own = lines.get(str(mutant.path), {})
    last = max(statement.start_pos[0], statement.end_pos[0] - 1)
    tests = {test for line in range(statement.start_pos[0], last + 1) for test in own.get(str(line), ())}
    if "" in tests or not mutant.node.search_ancestor("funcdef"):
        near = (by_line for file, by_line in lines.items() if Path(file).parent == mutant.path.parent)
        tests = {test for by_line in near for names in by_line.values() for test in names}
    return sorted(tests & seconds.keys(), key=seconds.__getitem__)


def rewrite(path: Path, source: str) -> None:
    """Python would reuse the bytecode of a file that has the same size and was written in the same second."""
    path.write_text(source)
    Path(cache_from_source(str(path))).unlink(missing_ok=True)


def is_killed(mutant: Mutant, tests: list[str], usual_seconds: float) -> bool:
    original, files = mutant.path.read_text(), dict.fromkeys(test.split("::")[0] for test in tests)
    rewrite(mutant.path, mutant.source())
    try:
        return in_child(lambda: pytest.main([*PYTEST, "-x", *files], [Selection(tests)]), 8 + 2 * usual_seconds) != 0
    finally:
        rewrite(mutant.path, original)


def measure(seed: int, size: int, minutes: float) -> None:
    deadline, chance, everywhere = time.monotonic() + 60 * minutes, random.Random(seed), places()
    for library in LIBRARIES:
        importlib.import_module(library)
    if in_child(lambda: record(Path("coverage.json")), 600):
        sys.exit("The tests must pass before any change is made. Run pytest to see which do not.")
    seconds, lines = json.loads(Path("coverage.json").read_text())
    print(f"{len(everywhere):,} places; {len(seconds)} tests, which take {sum(seconds.values()):.0f} s.", flush=True)
    results = []
    for mutant in map(chance.choice, chance.sample(everywhere, min(size, len(everywhere)))):
        tests = tests_of(mutant, seconds, lines)
        results.append(bool(tests) and is_killed(mutant, tests, sum(map(seconds.__getitem__, tests))))
        line = mutant.node.start_pos[0]
        verdict = "killed" if results[-1] else "SURVIVED"
        print(f"{verdict} {mutant.path}:{line} {mutant.source().splitlines()[line - 1].strip()}", flush=True)
        if time.monotonic() > deadline:
            break
    print(f"Killed {sum(results)} of {len(results)}: {sum(results) / len(results):.0%}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument(
        "--project", type=Path, default=Path(__file__).parent.parent, help="another checkout to measure"
    )
    parser.add_argument("--seed", type=int, default=1, help="of the sample")
    parser.add_argument("--mutants", type=int, default=250, help="the size of the sample")
    parser.add_argument("--minutes", type=float, default=60, help="stop after so long, with a smaller sample")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(
            arguments.project,
            Path(folder, "project"),
            ignore=shutil.ignore_patterns(".*"),
            copy_function=shutil.copyfile,
        )
        os.chdir(copy)
        sys.path.insert(0, str(copy))
        os.environ["PYTHONPATH"] = str(copy)
        measure(arguments.seed, arguments.mutants, arguments.minutes)


if __name__ == "__main__":
    main()
