"""The public functions that read a user's files. They check their arguments, and pass values to the readers."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from yardcore.base.errors import YardError, check_choice, check_number, check_switch, check_type, quoted, wrong_type
from yardcore.base.spelling import keyword_spelling
from yardcore.base.words import listing
from yardcore.block.emptying.problem import FilledBlock
from yardcore.block.flow import Flow
from yardcore.block.moves import Crane
from yardcore.inputs.block.listed import listed_flow
from yardcore.inputs.examples import example_or
from yardcore.inputs.field_table import FIELDS
from yardcore.inputs.layout import LayoutFile
from yardcore.inputs.lists.containers import ContainerList
from yardcore.inputs.lists.cuts import Grouping
from yardcore.inputs.lists.options import COLUMN_ROLES, ListOptions
from yardcore.inputs.lists.reading import read_list
from yardcore.inputs.solving.block_task import read_block_task
from yardcore.inputs.yard.listed import listed_traffic
from yardcore.model.position import Position
from yardcore.model.scenario import MAX_BAYS
from yardcore.rules.bay import MAX_INDEX
from yardcore.yard.traffic import Traffic

AnyPath = str | os.PathLike[str]

_CHOICES = ("unit", "decimal", "dates")
_SWITCHES = ("skip_bad", "all_rows")
_LIST_KEYWORDS = (*(f"{role}_column" for role in COLUMN_ROLES), *_CHOICES, "encoding", "sheet", *_SWITCHES)


class InputWarning(UserWarning):
    """Something in a file looks wrong or was left out, or a missing fact had to be assumed."""


class InputNote(UserWarning):
    """How a file was understood: its columns, its units, and the defaults that were taken."""


def read_flow(
    path: AnyPath | Sequence[AnyPath],
    *,
    calls: AnyPath | None = None,
    cuts: Iterable[float] | None = None,
    nci: int | None = None,
    **options: Any,
) -> Flow:
    """Read a container list as the `Flow` that `run_block` takes.

    `path` is a CSV, TSV, xlsx, xls or EDIFACT file, a folder of them, a ConFlowGen export, or a list of files to
    join by container number. "example-terminal" is a list that comes with Yardcraft. The list needs each container's
    weight, arrival time and vessel.

    - `calls`: a table of the vessels, their times, and their ports in order.
    - `cuts`: the rising weights at which a new weight group begins, in kg or tonnes. Default: 8, 14, 20 and 26 t.
    - `nci`: in place of `cuts`, how many weight groups of equal size to make.

    The other options are recognised from the file unless they are given:

    - `weight_column`, `index_column`, `id_column`, `time_column`, `length_column`, `vessel_column`, `port_column`,
      `cargo_column`, `vessel_time_column`, `direction_column`, `category_column`, `state_column`, `hold_column`,
      `position_column`, `departure_column`: a heading, a number from 1, or "none".
    - `unit`: "kg", "t" or "lb". `decimal`: "point" or "comma". `dates`: "dmy", "mdy", "ymd" or "same-day".
    - `encoding`, such as "cp1252", and `sheet`, the name of a workbook's sheet.
    - `skip_bad=True` leaves out the rows that cannot be read, with a warning for each.
    - `all_rows=True` takes every container as one to be loaded, also imports and those that left or were cancelled.

    Through Python's `warnings`, it issues one `InputNote` that says how the files were understood, and an
    `InputWarning` for each doubt. Raises `YardError` for a bad argument, or a file that cannot be read.
    """
    with keyword_spelling():
        flow, understood, doubts = listed_flow(*_read_list("read_flow", path, calls, cuts, nci, options))
    _tell(understood, doubts)
    return flow


def read_traffic(
    path: AnyPath | Sequence[AnyPath],
    *,
    calls: AnyPath | None = None,
    cuts: Iterable[float] | None = None,
    nci: int | None = None,
    **options: Any,
) -> Traffic:
    """Read a container list as the `Traffic` that `run_yard` takes: imports, exports and transhipments.

    It takes the files and the options of `read_flow`, and warns and raises as that does. "example-yard" is a list that
    comes with Yardcraft. Cancelled rows and those that remain on board are left out, unless `all_rows=True`. What
    cannot be run is in `Traffic.set_aside`, with the reason.

    Where the files have both an ETA and an ATA, or both a booked weight and a verified one, the calls and bookings
    have the plan, and `Traffic.surprises` has the truth.
    """
    with keyword_spelling():
        traffic, understood, doubts, _ = listed_traffic(*_read_list("read_traffic", path, calls, cuts, nci, options))
    _tell(understood, doubts)
    return traffic


def _read_list(
    function: str, path: object, calls: object, cuts: object, nci: int | None, options: Mapping[str, Any]
) -> tuple[ContainerList, Grouping, Path | None, ListOptions]:
    _check_keywords(function, options, ("calls", "cuts", "nci", *_LIST_KEYWORDS))
    paths = [_path("path", each) for each in (path if isinstance(path, list | tuple) else [path])]
    if not paths:
        raise YardError("path must name at least one file.")
    call_table = None if calls is None else _path("calls", calls)
    grouping = Grouping(None if nci is None else check_number("nci", nci, 1, MAX_INDEX), _cuts(cuts))
    list_options = _list_options({name: value for name, value in options.items() if value is not None})
    source = read_list([example_or(each, "containers.csv") for each in paths], list_options)
    return source, grouping, call_table, list_options


def _tell(understood: Sequence[str], doubts: Sequence[str]) -> None:
    warnings.warn("\n".join(understood), InputNote, stacklevel=3)
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=3)


def read_layout(
    path: AnyPath, *, number: int | None = None, tiers: int | None = None, spare: int = 0, **unknown: object
) -> Position:
    """Read a filled bay as the `Position` that `solve` takes.

    `path` is a layout in Yardcraft's form or in one of the published benchmark forms. "example" is a layout that comes
    with Yardcraft. The file's numbers become indices by rank, from 1, and the highest index leaves first. In the
    benchmark forms a low number leaves first, so there the file's 1 becomes the highest index.

    - `number`: which bay of a file with several, from 1. Without it, such a file raises an error that says how many.
    - `tiers`: the height limit. Default: the file's, or else the tallest stack + 2, with an `InputWarning`.
    - `spare`: how many slots of a neighbouring bay may be borrowed for sorting.

    Raises `YardError` for a bad argument, or a file that cannot be read.
    """
    _check_keywords("read_layout", unknown, ("number", "tiers", "spare"))
    if number is not None:
        number = check_number("number", number, 1, MAX_BAYS)
    with keyword_spelling():
        layout = LayoutFile.read(_path("path", path), "read_flow takes lists.").layout(tiers, spare, number)
    if layout.tiers_are_assumed:
        height = f"{layout.position.shape.tiers} tiers, {layout.tiers_from}"
        warnings.warn(f"{quoted(layout.name)} gives no height limit: taking {height}. tiers= sets it.", InputWarning, 2)
    return layout.position


def read_block(
    path: AnyPath, *, tiers: int | None = None, crane: Crane | None = None, **unknown: object
) -> FilledBlock:
    """Read a layout as the `FilledBlock` that `empty_block` takes.

    A file in Lee and Lee's form is a whole block, and any other layout is a block of one bay. "example-block" comes
    with Yardcraft. The containers are numbered from 1 in the order in which they leave, with an `InputNote` if the
    file numbers them otherwise.

    - `tiers`: the height limit. Default: the file's, or else the tallest stack + 2, with an `InputWarning`.
    - `crane`: the crane's times. Default: `Crane()`, which has those of the benchmark.

    Raises `YardError` for a bad argument, a file that cannot be read, or two containers with one number.
    """
    _check_keywords("read_block", unknown, ("tiers", "crane"))
    check_type("crane", crane, Crane | None, "a Crane")
    with keyword_spelling():
        task = read_block_task(_path("path", path), tiers, crane)
        for note in task.notes:
            warnings.warn(note, InputWarning, 2)
    if task.renumbering:
        warnings.warn(task.renumbering, InputNote, 2)
    return task.block


def _check_keywords(function: str, given: Iterable[str], known: Sequence[str]) -> None:
    for name in given:
        if name not in known:
            raise YardError(f"{function} has no option {quoted(name)}. It takes {listing(known)}.")


def _path(name: str, value: object) -> Path:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text or "\0" in text:
        raise wrong_type(name, value, "the path of a file")
    return Path(os.path.expanduser(text))


def _cuts(cuts: object) -> tuple[float, ...]:
    if cuts is None:
        return ()
    error = wrong_type("cuts", cuts, "a list of rising weights, such as [8000, 14000]")
    if isinstance(cuts, str | bytes) or not isinstance(cuts, Iterable):
        raise error
    weights = []
    for cut in cuts:
        if isinstance(cut, bool) or not isinstance(cut, Real) or cut < 0 or not cut < 1e9:
            raise error
        weights.append(float(cut))
    if not 0 < len(weights) < MAX_INDEX or any(low >= high for low, high in pairwise(weights)):
        raise error
    return tuple(weights)


def _list_options(given: Mapping[str, Any]) -> ListOptions:
    values: dict[str, Any] = {"columns": {}}
    for name, value in given.items():
        if name in _SWITCHES:
            values[name] = check_switch(name, value)
        elif name in _CHOICES:
            choice = check_choice(name, value, FIELDS[name].choices)
            values[name] = None if choice == "auto" else choice
        elif name in ("encoding", "sheet"):
            check_type(name, value, str, "a name")
            values[name] = value.strip()
        elif isinstance(value, bool) or not isinstance(value, str | Integral) or not str(value).strip():
            raise wrong_type(name, value, "a heading, a column's number or 'none'")
        else:
            values["columns"][name.removesuffix("_column")] = str(value).strip()
    return ListOptions(**values)
