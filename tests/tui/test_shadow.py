import pyte
from hypothesis import given
from hypothesis import strategies as st

from tui.shadow import ScreenCopy

STYLES = ["", "1;31", "4;38;2;1;2;3;48;2;40;31;4", "7", "38;5;4;48;5;1", "1;97;104", "44"]
runs = st.tuples(st.sampled_from(STYLES), st.text(" ab─", min_size=1, max_size=4))
lines = st.tuples(st.integers(1, 3), st.integers(1, 8), st.lists(runs, max_size=3))


def spelled(update):
    return "\n".join(
        f"\x1b[{y};{x}H" + "".join(f"\x1b[{style}m{text}\x1b[0m" if style else text for style, text in line)
        for y, x, line in update
    )


def looks(updates):
    screen = pyte.Screen(30, 6)
    pyte.Stream(screen).feed("".join(updates))
    cells = (screen.buffer[y][x] for y in range(6) for x in range(30))
    return [cell.bg if cell.data == " " and not (cell.underscore or cell.reverse) else cell for cell in cells]


@given(st.lists(st.lists(lines, max_size=4).map(spelled), min_size=2, max_size=8))
def test_the_terminal_ends_up_looking_the_same(updates):
    assert looks(map(ScreenCopy().changes_only, updates)) == looks(updates)


def test_only_what_differs_is_sent():
    shadow = ScreenCopy()
    shadow.changes_only(spelled([(2, 1, [("31", "Total 17")])]))
    assert shadow.changes_only(spelled([(2, 1, [("31", "Total 18")])])) == "\x1b[2;8H\x1b[31m8\x1b[0m"


def test_wide_characters_go_whole_and_leave_no_stale_cell():
    shadow = ScreenCopy()
    updates = [spelled([(1, 1, [("31", text), ("44", "x")])]) for text in ("abcd", "港口", "abcd")]
    assert looks(map(shadow.changes_only, updates)) == looks(updates)
