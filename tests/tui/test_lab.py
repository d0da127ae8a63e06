from tests.driving import click_on, fill, lines, running, see, text, until
from yardcore.studies import paper


async def start(pilot, study, **fields):
    await see(pilot, study)
    await click_on(pilot, study)
    await fill(pilot, **fields)


async def finish(pilot):
    await until(pilot, lambda: pilot.app.screen.job.complete and pilot.app.screen.page.tab)
    await pilot.pause()


async def test_two_presses_of_enter_give_the_headline():
    async with running(tab="lab") as pilot:
        await see(pilot, "Batch")
        await pilot.press("enter")
        await fill(pilot)
        await see(pilot, "31.88 ±0.62")


async def test_a_row_opens_its_worst_bay_and_the_table_comes_back_as_it_was():
    async with running(tab="lab") as pilot:
        await start(pilot, "Batch", bay="5x4", lmf="0-30", bays=40)
        await finish(pilot)
        await pilot.press("end", "up")
        await pilot.pause()
        before, row = lines(pilot)[:-1], pilot.app.screen.row
        await pilot.press("x")
        assert pilot.app.screen.timeline.counts.total == row.histograms["total"].quantile(1)
        assert pilot.app.screen.recording.scenario.settings.lmf == 29
        await pilot.press("escape")
        await until(pilot, lambda: lines(pilot)[:-1] == before)
        await pilot.press("v")
        await see(pilot, "Total vs row 30")


async def test_the_paper_has_a_plot_for_each_test_and_the_claims(monkeypatch):
    monkeypatch.setattr(paper, "PRECISE_BAYS", 100)
    async with running(tab="lab") as pilot:
        await start(pilot, "The paper", bays=30)
        await finish(pilot)
        for figure in (3, 5, 7, 9, 4, 6, 8, 10):
            await see(pilot, f"Figure {figure}")
            await until(pilot, lambda: any("\u2800" < character <= "\u28ff" for character in text(pilot)))
            await pilot.press("right")
        await see(pilot, "Paper: 31.722. Measured:")


async def test_a_sweep_gives_a_heat_map_and_exports(tmp_path):
    path = tmp_path / "a.json"
    path.write_text("mine")
    async with running(tab="lab", size=(120, 40)) as pilot:
        await start(pilot, "Dig against tidy", bays=10)
        await finish(pilot)
        await pilot.press("right", "m")
        await see(pilot, "Rehandles by LMF and LML")
        await pilot.press("e")
        pilot.app.screen.query_one("#file").value = str(path)
        await fill(pilot)
        assert "Replace on" in text(pilot)
        assert path.read_text() == "mine"
        await pilot.press("down", "down", "space", "enter")
        await see(pilot, "Saved")
        await pilot.press("escape")
        await see(pilot, "Open an export")
        await click_on(pilot, "Open an export")
        pilot.app.screen.query_one("#path").value = str(path)
        await fill(pilot)
        await see(pilot, "over 10 bays")


async def test_a_cancelled_run_and_a_finished_one_are_both_kept():
    async with running(tab="lab") as pilot:
        await start(pilot, "Advisor", bay="4x3", budget=1, bays=20)
        await see(pilot, "rule of thumb")
        await pilot.press("escape")
        await start(pilot, "Batch", bay="2x2", lmf="0-999", bays=500_000)
        await until(pilot, lambda: pilot.app.screen.job.rows)
        await pilot.press("escape")
        await see(pilot, "Cancelled")
    async with running(tab="lab") as pilot:
        await pilot.press("end")  # the runs lie below the studies
        await see(pilot, "(unfinished) batch")
        await click_on(pilot, "advise bay=4x3")
        await see(pilot, "rule of thumb")


async def test_a_grid_past_the_limit_is_refused_in_the_form():
    async with running(tab="lab") as pilot:
        await start(pilot, "Batch", lmf="0-999999999")
        assert "LMF must be from 0 to 999" in text(pilot)
