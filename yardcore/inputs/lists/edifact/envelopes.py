"""A file's messages, checked against the counts in their envelopes."""

import re
from datetime import datetime
from pathlib import Path

from yardcore.base.disk import named
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural
from yardcore.inputs.lists.edifact.message import HANDLERS, Message
from yardcore.inputs.lists.edifact.segments import Segment, Segments, moment
from yardcore.inputs.lists.joining import Notes
from yardcore.inputs.lists.table.sheet import MAX_ROWS, too_many_rows

_TAG = re.compile("[A-Z]{3}")
_MISCOUNT = "Something may be missing, since a count is wrong"


class Envelopes:
    def __init__(self, path: Path, unit: str | None, skip_bad: bool, notes: Notes) -> None:
        self._path, self._unit, self._skip_bad, self._notes = path, unit, skip_bad, notes
        self._messages: list[Message] = []
        self._open: Message | None = None
        self._headed = False  # the open message began with UNH, so UNT must end it
        self._sender = ""
        self._sent: datetime | None = None
        self._before: int | None = None  # how many messages came before the open interchange
        self._grouped = False
        self._units = 0

    def messages(self, segments: Segments) -> list[Message]:
        for segment in segments:
            tag = segment.elements[0]
            if tag in HANDLERS:
                self._content(tag, segment)
            elif tag in ("UNH", "UNT", "UNB", "UNG", "UNE", "UNZ"):
                self._service(tag, segment)
            elif not _TAG.fullmatch(tag):
                self._warn("Left out text that is no segment", segment.number, quoted(tag))
        if self._open and (not segments.ends_whole or (self._headed and self._open.declared_units is None)):
            self._cut_short(self._open)
        elif self._before is not None:
            self._notes.warn("Messages may be missing, since there is no UNZ at the end", named(self._path))
        self._close()
        return self._messages

    def _content(self, tag: str, segment: Segment) -> None:
        message = self._open
        if not message and tag in ("FTX", "HAN", "EQN"):
            return
        if not message or (tag == "BGM" and not self._headed and message.units):
            message = self._begin(segment, "")
        HANDLERS[tag](message, segment)
        if tag in ("LOC", "EQD") and len(message.units) + self._units > MAX_ROWS:
            raise too_many_rows(self._path)

    def _service(self, tag: str, segment: Segment) -> None:
        if self._open and self._headed:
            if tag == "UNT":
                self._check_count(segment, segment.number - self._open.start + 1, "segment")
            else:
                self._warn("Something may be missing, since a message has no UNT", self._open.start, "UNH")
        self._close()
        if tag == "UNH":
            self._begin(segment, segment.value(2).upper()).reference = segment.value(1)
        elif tag == "UNB":
            self._sender, self._sent = segment.value(2), moment(segment.value(4) + segment.value(4, 2), "")
            self._before, self._grouped = len(self._messages), False
        elif tag == "UNG":
            self._grouped = True
        elif tag == "UNZ":
            if self._before is not None and not self._grouped:
                self._check_count(segment, len(self._messages) - self._before, "message")
            self._before = None

    def _begin(self, segment: Segment, kind: str) -> Message:
        self._close()
        if len(self._messages) >= MAX_ROWS:
            raise YardError(f"{named(self._path)} has more messages than the limit of {MAX_ROWS:,}.")
        self._open = Message(self._path, segment.number, kind, self._sender, self._sent, self._unit)
        self._headed = segment.elements[0] == "UNH"
        return self._open

    def _close(self) -> None:
        if message := self._open:
            message.finish()
            self._messages.append(message)
            self._units += len(message.units)
            if (message.declared_units or 0) > sum(max(unit.count, 1) for unit in message.units):
                self._warn(_MISCOUNT, message.start, f"{len(message.units):,} where CNT has {message.declared_units:,}")
        self._open = None

    def _cut_short(self, message: Message) -> None:
        what = f"{named(self._path)} ends in the middle of a message, so it was cut short"
        if not self._skip_bad:
            skip_bad = option("skip_bad", True)
            raise YardError(f"{what}. Get the whole file, or go on with its whole containers with {skip_bad}.")
        del message.units[-1:]
        self._notes.warn("Left out the last container, and whatever came after it", what)

    def _check_count(self, trailer: Segment, found: int, noun: str) -> None:
        if (declared := trailer.value(1)).lstrip("0") != str(found).lstrip("0"):
            detail = f"{plural(found, noun)} where {trailer.elements[0]} has {quoted(declared)}"
            self._warn(_MISCOUNT, trailer.number, detail)

    def _warn(self, what: str, segment: int, detail: str) -> None:
        self._notes.warn(what, f"segment {segment:,} of {named(self._path)} ({detail})")
