import pytest
from textual._xterm_parser import XTermParser

from tui.launch import KeyDecoder


@pytest.mark.parametrize(
    ("chunks", "keys"),
    [
        ([b"\x1bn\x1b\r\x1b1"], ["escape", "n", "escape", "enter", "escape", "1"]),
        ([b"\x1b", b"b"], ["escape", "b"]),
        ([b"\x1b", b"[A\x1b\x1bOB"], ["up", "escape", "down"]),
        ([b"a\xe9b"], ["a", "b"]),
    ],
)
def test_an_esc_and_the_key_after_it_stay_two_keys(chunks, keys):
    decoder, parser = KeyDecoder(), XTermParser()
    assert [event.key for chunk in chunks for event in parser.feed(decoder.decode(chunk))] == keys
