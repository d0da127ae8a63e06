import pytest
from textual.geometry import Region

from tests.driving import lines, running, text, until
from tui.canvas import Canvas
from tui.look import Look
from tui.play.board_screen import BoardScreen
from tui.scene.boxes import draw_box, index_face
from tui.scene.effects import draw_fireworks
from tui.scene.geometry import Geometry
from yardcore import Scenario, Settings, Shape
from yardcore.game.game import Setup

SMALL = Setup(Scenario.of(Settings(bay="3x3"), [5, 3, 1, 4, 2]))


def rows(canvas):
    return ["".join(character for character, _ in row) for row in canvas.rows]


@pytest.mark.parametrize("shape", [Shape(4, 4), Shape(8, 6), Shape(12, 8)])
@pytest.mark.parametrize(("width", "height"), [(160, 41), (200, 51)])
def test_the_yard_fills_a_large_window(shape, width, height):
    geometry = Geometry.fit(width, height, shape, 2)
    assert geometry.width == width
    assert geometry.ground - geometry.rail > 0.7 * height
    assert width - 2 * geometry.left > 0.9 * width


@pytest.mark.parametrize("depth", ["full", "none"])
@pytest.mark.parametrize("mark", ["plain", "blocker", "parked"])
def test_a_container_shows_its_number_at_every_size(depth, mark):
    for width in range(20, 200, 7):
        for label in ("7", "42", "384"):
            geometry = Geometry.fit(width, width // 3 + 7, Shape(4, 4), len(label), compact=True)
            canvas = Canvas(geometry.box_width, geometry.box_height)
            face = index_face(Look(depth=depth), geometry, label, 0.5, mark)
            draw_box(canvas, Region(0, 0, canvas.width, canvas.height), face)
            assert sum(label in row for row in rows(canvas)) == 1


def test_only_the_changed_cells_are_drawn_again():
    old, new = Canvas(40, 3), Canvas(40, 3)
    new.put(7, 1, "ab")
    assert new.changes_since(old) == [(7, 1, 2, 1)]


def test_fireworks_cover_no_words_and_come_between_none():
    for progress in range(1, 20):
        canvas = Canvas(40, 12)
        for y in range(0, 12, 2):
            canvas.put(0, y, "a b " * 10)
        draw_fireworks(canvas, Look(), progress / 20)
        assert set(rows(canvas)[::2]) == {"a b " * 10}
        assert "".join(rows(canvas)[1::2]).strip()


def effect_alone(yard):
    canvas = Canvas(*yard.size)
    yard.animation.stop()
    yard.effect(canvas, Look(depth="none"), 0.3)
    return set("".join(rows(canvas))) - {" "}


async def test_a_clean_drop_and_a_new_blocker_differ_without_colour_and_end(monkeypatch):
    monkeypatch.setattr("tui.play.yard.LANDING_SECONDS", 600)
    async with running(tab="play", setup=SMALL) as pilot:
        await until(pilot, lambda: isinstance(pilot.app.screen, BoardScreen))
        yard, pilot.app.animated = pilot.app.screen.yard, True
        await pilot.press("1")
        assert effect_alone(yard) - {"╱"} == {"✓"}
        await pilot.press("1")
        assert effect_alone(yard) == {"×"}
        await pilot.press("u")
        assert not effect_alone(yard)
        monkeypatch.setattr("tui.play.yard.LANDING_SECONDS", 0.01)
        await pilot.press("2")
        await until(pilot, lambda: yard.effect is None)
        monkeypatch.setattr("tui.play.yard.LANDING_SECONDS", 600)
        await pilot.press("z", "3")
        assert yard.effect is None


async def test_the_settings_put_plain_words_before_the_papers():
    async with running(size=(60, 20)) as pilot:
        assert "8x6, paper, dig 3 tidy 1, seed 7" in lines(pilot)[0]
        await pilot.press("s")
        assert "Weight groups (NCI)" in text(pilot)
        assert "the paper's algorithm (park)" in text(pilot)
