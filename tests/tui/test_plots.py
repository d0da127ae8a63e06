from tests.driving import running, see
from tests.tui.test_lab import finish, start
from tui.cli.plots import figure_lines
from tui.widgets.figures import PlotArea
from yardcore.reports.figure import Plot, Series
from yardcore.runs.stats import Estimate


def test_a_text_plot_puts_points_at_their_ticks_with_lines_and_intervals():
    points = [(0, Estimate(0, None)), (2, Estimate(10, None)), (4, Estimate(4, 2))]
    _, _, _, *body, frame, ruler, _ = figure_lines(Plot("T", "x", "y", [Series("s", points)]), 60)
    found = [(line[:2].strip(), line.index("o")) for line in body if "o" in line]
    assert found == [("10", ruler.index("2")), ("4", ruler.index("4")), ("0", ruler.index("0"))]
    assert {frame[x] for _, x in found} == {"┬"}
    assert sum(line[ruler.index("4")] == "│" for line in body) >= 4 and all("·" in line for line in body[1:-1])


def test_names_get_bars_on_one_scale_that_fit_however_long_the_name():
    points = [(0, Estimate(10, None)), (1, Estimate(15, 5))]
    plot = Plot("T", "Policy", "y", [Series("Total", points)], ["park", "folder/" * 20 + "mine.py:Name"])
    *_, park, mine = figure_lines(plot, 80)
    assert park.endswith("█ 10.00") and mine.endswith("░ 15.00 ±5.00") and "mine.py:Name │" in mine
    assert len(mine) == 80 and park.count("█") == mine.count("█") > 10
    assert abs(mine.count("▓") - mine.count("░")) <= 1


async def test_the_lab_draws_bars_for_policies():
    async with running(tab="lab") as pilot:
        await start(pilot, "Batch", bay="5x4", policy="park,kang", bays=40)
        await finish(pilot)
        await pilot.press("right")
        await see(pilot, "kang │█")


async def test_a_plot_that_lost_its_children_while_opening_does_not_fail():
    class Childless(PlotArea):
        def compose(self):
            return ()

    async with running() as pilot:
        await pilot.app.screen.mount(plot := Childless())
        plot.margin_top, plot.margin_bottom, plot.margin_left = 0, 1, 7
        await pilot.pause()
        assert plot.is_running and pilot.app.return_code is None
