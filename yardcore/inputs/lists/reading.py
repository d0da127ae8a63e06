"""Reads a container list from files and folders. A file's format is recognised by its content."""

import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from math import isnan
from pathlib import Path

from yardcore.base.disk import named, typed_path
from yardcore.base.errors import YardError
from yardcore.base.spelling import option
from yardcore.base.words import first_few, plural
from yardcore.inputs.examples import example_or
from yardcore.inputs.lists.checks import check_containers
from yardcore.inputs.lists.conflowgen import conflowgen_tables, read_conflowgen
from yardcore.inputs.lists.containers import ContainerList
from yardcore.inputs.lists.edifact.mentions import read_edifact
from yardcore.inputs.lists.edifact.segments import is_edifact
from yardcore.inputs.lists.files import check_rows, files_in, read_files, rough_rows
from yardcore.inputs.lists.joining import Mention, Notes, join, with_common_calls
from yardcore.inputs.lists.numbers import KILOGRAMS
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.table.headings import meanings_of
from yardcore.inputs.lists.table.reader import read_table

_VERIFIED = re.compile(r"vgm|verifi|solas", re.IGNORECASE)
BETWEEN_FILES = " | "


def manifest_text(paths: Iterable[Path | str]) -> str:
    """Several files as one field, which a form can show on one line."""
    return BETWEEN_FILES.join(map(str, paths))


def manifest_paths(text: str) -> list[Path]:
    """The reverse of `manifest_text`."""
    text = text.strip()
    parts = [text] if os.path.lexists(typed_path(text)) else text.split(BETWEEN_FILES)
    return [example_or(typed_path(part), "containers.csv") for part in parts]


def read_list(paths: Sequence[Path], options: ListOptions) -> ContainerList:
    """Several files are joined by container number."""
    notes = Notes()
    table_options = [f"{role}_column" for role in options.columns] + (["sheet"] if options.sheet else [])
    for path in paths:
        # With a column named, an export's containers.csv is a table like any other.
        if (os.path.isdir(path) or not table_options) and (tables := conflowgen_tables(path)):
            if {os.path.realpath(other) for other in paths} - {os.path.realpath(own) for own in (path, *tables)}:
                raise YardError(f"{named(path)} is a ConFlowGen export, which cannot be joined with other lists.")
            _refuse(table_options, "a ConFlowGen export")
            files = read_files(tables)
            check_rows(sum(map(rough_rows, files.values())))
            return read_conflowgen(files, options)
    files = read_files([file for path in paths for file in (files_in(path, notes) if os.path.isdir(path) else [path])])
    messages = {path: data for path, data in files.items() if is_edifact(data)}
    if len(files) == 1 and not messages:
        source = read_table(*files.popitem(), options)
        return replace(source, warnings=notes.warnings + source.warnings)
    if len(messages) == len(files):
        _refuse(table_options, "EDIFACT")
    check_rows(sum(map(rough_rows, files.values())))
    return _joined(files, messages, options, notes)


def _refuse(table_options: Sequence[str], what: str) -> None:
    if table_options:
        raise YardError(f"{option(table_options[0])} is for tables, and this list is {what}.")


def _joined(
    files: Mapping[Path, bytes], messages: Mapping[Path, bytes], options: ListOptions, notes: Notes
) -> ContainerList:
    mentions = read_edifact(messages, options, notes) if messages else []
    units, warnings, ordered = {"kg"} if messages else set(), [], set()
    for path in (path for path in files if path not in messages):
        table = read_table(path, files[path], options, alone=False)
        mentions += _table_mentions(path, table)
        notes.departures += table.departures
        check_rows(len(mentions))
        notes.understood += [f"{named(path)}: {line}" for line in table.understood]
        warnings += [f"{named(path)}: {line}" for line in table.warnings]
        units |= {table.unit} if table.unit else set()
        ordered |= {path} if any(column.role == "time" for column in table.columns) else set()
    if not mentions:
        raise YardError(" ".join([f"No container is left in {first_few([*map(named, files)])}.", *notes.warnings]))
    # A table may give an order without dates, and then it leads.
    places = {path: (path not in ordered, place) for place, path in enumerate(files)}
    mentions.sort(key=lambda mention: places[mention.path])
    joined = join(mentions, options.skip_bad, notes)
    if len(files) > 1 and len(ordered) != 1 and not joined[0].container.arrival:
        notes.warn("No file has dates of arrival, so the order is that of the files", first_few([*map(named, files)]))
    warnings += check_containers([m.container for m in joined if m.path in messages], "kg", "segment")
    unit = units.pop() if len(units) == 1 else "kg"
    containers = with_common_calls([mention.container for mention in joined], notes)
    if unit != "kg":
        containers = [c._replace(weight=round(c.weight / KILOGRAMS[unit], 6)) for c in containers]
    summary = f"{plural(len(containers), 'container')}, with weights in {unit}"
    if len(files) > 1:
        summary += f", from {len(files):,} files joined by container number"
    return ContainerList(containers, unit, [f"{summary}.", *notes.understood], notes.warnings + warnings)


def _table_mentions(path: Path, table: ContainerList) -> list[Mention]:
    if table.containers and all(container.name.startswith("#") for container in table.containers):
        raise YardError(f"{named(path)} has no container numbers to join it by. Name them with {option('id_column')}.")
    if not table.unit and not all(isnan(container.weight) for container in table.containers):
        raise YardError(f"{named(path)} has indices, not weights, so it cannot be joined with other lists.")
    verified = any(column.role == "weight" and _VERIFIED.search(column.heading) for column in table.columns)
    is_net = all("net" in meanings_of(column.heading) for column in table.columns if column.role == "weight")
    scale = KILOGRAMS[table.unit or "kg"]
    return [
        Mention(
            container._replace(
                name="" if container.name.startswith("#") else container.name, weight=round(container.weight * scale, 6)
            ),
            path,
            "row",
            verified=verified,
            is_net=is_net,
            sent=sys.maxsize,  # a table has no date, and counts as later than any message
        )
        for container in table.containers
    ]
