import threading

import pytest

from yardcore import Settings, YardError
from yardcore.block.engine import run_block
from yardcore.block.ground import parse_ground
from yardcore.block.moves import Crane
from yardcore.block.resampling import pack, resampled, unpack
from yardcore.block.traffic import made_up_flow
from yardcore.runs.block_row import BlockRow, BlockSettings, FlowResult
from yardcore.runs.pool import ThreadPool
from yardcore.runs.progress import Meter, Progress
from yardcore.runs.runner import Cancelled, Runner
from yardcore.studies.request import SIZING
from yardcore.studies.saved.journal import Journal
from yardcore.studies.saved.stamp import Stamp
from yardcore.studies.sizing import Smallest

TINY = {"slots": "24,12", "strategy": "segregate", "flows": "2", "weeks": "1"}


def rows_of(request, **options):
    with Runner(**options) as runner:
        return list(request.study.run(runner))


def answer(overflows, tolerance=1):
    def row(slots, percents):
        flows = tuple(FlowResult(100 - slots + n, 0, 0, percent, 0) for n, percent in enumerate(percents))
        return BlockRow(BlockSettings("planner", parse_ground(f"{slots}x6x5"), Crane(), 1), 0, flows)

    return Smallest([row(*entry) for entry in overflows.items()], tolerance)


def test_a_row_holds_what_the_engine_gives_for_each_flow():
    small, _ = rows_of(SIZING.read({**TINY, "seed": "3", "pick_seconds": "20"}))
    flow = made_up_flow(3002, 1)
    run = run_block(flow, "segregate", "12x6x5", Crane(pick=20))
    totals = run.totals
    overflow = 100 * totals.overflow / len(flow.arrivals)
    assert overflow > 0
    assert small.flows[1] == (
        totals.ship_seconds_each,
        totals.gate_seconds_each,
        totals.rehandles,
        overflow,
        100 * run.peak_fill,
    )


def test_the_answer_is_the_smallest_block_within_the_tolerance_with_its_paired_cost():
    found = answer({10: [9, 9, 9], 20: [1, 1, 1], 30: [0, 0, 0]})
    assert (found.as_dict()["slots"], found.as_dict()["slots_beyond_noise"]) == (20, 20)
    assert str(found).endswith("waits 81.00 ±2.48 s a container, +10.00 ±0.00 against 30 slots.")


@pytest.mark.parametrize(
    ("overflows", "words"),
    [
        ({10: [0, 0], 20: [0, 0]}, "No smaller block was tried."),
        ({10: [9, 9], 20: [5, 5]}, "none of the sizes tried. At 20 slots"),
        ({10: [0, 0, 2], 20: [0, 0, 0]}, "too close to call: 20 is clearly enough."),
        ({10: [0, 2, 4], 20: [0, 0, 0]}, "does not rule out 10."),
        ({10: [0, 0], 20: [5, 5], 30: [0, 0]}, "more overflows at 20."),
        ({10: [9], 20: [0]}, "One flow says nothing of the noise."),
    ],
)
def test_the_answer_owns_up_to_noise_and_to_the_ends_of_the_range(overflows, words):
    assert words in str(answer(overflows))


def test_a_cancelled_run_goes_on_from_its_journal(tmp_path):
    study, stop, seen = SIZING.read(TINY), threading.Event(), []

    def stop_after_a_row(progress):
        if progress.bays == 2:
            stop.set()

    with Journal(tmp_path / "run", study) as journal, pytest.raises(Cancelled):
        rows_of(study, keeper=journal, cancelled=stop, on_progress=stop_after_a_row)
    with Journal(tmp_path / "run", study) as journal:
        assert rows_of(study, keeper=journal, on_progress=seen.append) == rows_of(study)
    assert [progress.bays for progress in seen] == [3, 4]


def test_closing_the_pool_stops_a_flow_midway():
    pool = ThreadPool(1)
    job = pool.submit(SIZING.read({**TINY, "weeks": "3"}).study.points[0], 0, range(1, 2))
    while not job.running():
        pass
    pool.close()
    assert job.exception() is not None


def test_a_worker_loads_a_strategy_of_your_own_and_refuses_other_code(tmp_path):
    from yardcore import __version__
    from yardcore.block.registry import OWN_STRATEGIES
    from yardcore.runs.cluster import _count_remotely

    file = tmp_path / "mine.py"
    file.write_text("from yardcore.block.strategies.segregate import Segregate\nclass Mine(Segregate): pass\n")
    OWN_STRATEGIES.admit(name := f"{file}:Mine")
    plugin, point = OWN_STRATEGIES.admitted.pop(name), SIZING.read({**TINY, "strategy": name}).study.points[0]
    flows = _count_remotely(__version__, (plugin.target, plugin.fingerprint), point, 0, range(1, 3))
    assert flows == rows_of(SIZING.read({**TINY, "slots": "12"}))[0].flows
    with pytest.raises(YardError, match="other code for the strategy"):
        _count_remotely(__version__, (plugin.target, "other"), point, 0, range(1, 2))
    OWN_STRATEGIES.admitted.clear()


def test_packed_traffic_keeps_all_but_the_numbers():
    def nameless(flow):
        return [(time, box.lot, box.weight) for time, box in flow.arrivals]

    flow = made_up_flow(1, 1)
    again = unpack(pack(flow))
    assert (again.calls, nameless(again)) == (flow.calls, nameless(flow))
    with pytest.raises(YardError, match="damaged"):
        unpack(pack(flow)[:-40])


def test_a_resampled_flow_keeps_the_calls_the_volume_and_each_vessels_times():
    flow = made_up_flow(1, 1)
    drawn = resampled(flow, 5)
    assert (drawn.calls, len(drawn.arrivals)) == (flow.calls, len(flow.arrivals))
    assert {(t, box.lot.vessel) for t, box in drawn.arrivals} < {(t, box.lot.vessel) for t, box in flow.arrivals}
    assert drawn == resampled(flow, 5) != resampled(flow, 6)


def test_a_stamp_cut_short_in_its_traffic_is_refused(tmp_path):
    stamp = str(Stamp(SIZING.read({"traffic": pack(made_up_flow(1, 1))})))
    with pytest.raises(YardError, match="not a Yardcraft export"):
        Stamp.find(stamp[:500].encode(), tmp_path)


def test_the_percentage_is_that_of_the_count_and_fills_once_over_two_stages():
    seen = []
    meter = Meter(seen.append)
    meter.expect([Settings()], 200)
    meter.start([(1, 0), (5000, 0)], 100)
    meter.add(1, 100)
    meter.add(5000, 100)
    meter.start([(1, 0)], 200)
    meter.add(1, 200)
    assert [(progress.bays, progress.share) for progress in seen] == [(100, 0.25), (200, 0.5), (400, 1)]
    assert " 99%  999 of 1,000 bays" in str(Progress(999, 1000, 0.999, None))
