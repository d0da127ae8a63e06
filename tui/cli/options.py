"""Flags that several commands share, built from the same fields as the app's forms."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from yardcore.fields import FACTORS, FIELDS

Command = Callable[..., None]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document in place of a table.")]
Workers = Annotated[int | None, typer.Option(metavar="N", help="Threads to use. Default: one for each core.")]

_METAVARS = {"bay": "WxH", "arrivals": "LIST"}


def with_fields(*names: str, lists: bool = False, **defaults: str) -> Callable[[Command], Command]:
    """Give a command a flag for each field. It receives their texts in its first argument."""
    flags = [_flag(name, lists and name in FACTORS, defaults.get(name)) for name in names]
    if lists and "efs" in names:
        both = typer.Option("--efs-both", help="Run every row with and without EFS.")
        flags.insert(names.index("efs") + 1, _parameter("efs_both", Annotated[bool, both], False))

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**arguments: Any) -> None:
            values = {name: arguments.pop(name) for name in names}
            typed = {name: "on" if value is True else value for name, value in values.items() if value}
            if arguments.pop("efs_both", False):
                typed["efs"] = "off,on"
            command(typed, **arguments)

        _, *own = inspect.signature(command).parameters.values()
        parameters = flags + [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in own]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate


def _flag(name: str, takes_list: bool, default: str | None) -> inspect.Parameter:
    field = FIELDS[name]
    flag = "--" + name.replace("_", "-")
    if field.switch:
        return _parameter(name, Annotated[bool, typer.Option(flag, help=field.help)], False)
    metavar = _METAVARS.get(name, "N" if field.bounds else "NAME" if field.choices else "TEXT") + ",..." * takes_list
    option = typer.Option(
        flag,
        metavar=metavar,
        help=f"{field.help} Default: {default or field.default}.",
        autocompletion=(lambda: list(field.choices)) if field.choices else None,
    )
    return _parameter(name, Annotated[str | None, option], None)


def _parameter(name: str, annotation: object, default: object) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)
