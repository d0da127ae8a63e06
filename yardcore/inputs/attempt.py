"""Reads a list after each change in a form. The file is parsed again only if the change affects that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from yardcore.base.errors import YardError
from yardcore.inputs.fields import FIELDS, MANIFEST_FIELDS, Typed, given, read
from yardcore.inputs.lists.containers import ColumnRole, ContainerList
from yardcore.inputs.lists.reading import manifest_paths
from yardcore.inputs.manifest import Manifest, read_typed_list
from yardcore.inputs.peeking import bare_columns

_READERS_FIELDS = [name for name in MANIFEST_FIELDS if name not in ("cuts", "group_by", "group")]
_ROLES_OF_SEVERAL_COLUMNS = ("category", "state", "hold", "position")


@dataclass(frozen=True)
class ReadAttempt:
    typed: Typed
    columns: Sequence[ColumnRole] = ()
    source: ContainerList | None = None
    manifest: Manifest | None = None
    problem: str = ""  # the error's message, if the attempt failed and so has no manifest

    @classmethod
    def of(cls, typed: Typed, before: "ReadAttempt | None" = None) -> "ReadAttempt":
        source = before.source if before and before.reads_as(typed) else None
        try:
            FIELDS["policy"].admit(given(typed, "policy"))
            source = source or read_typed_list(typed)
            manifest = Manifest.read(typed, source)
            manifest.scenario(read(typed, "number", 1), 0)  # so that a bad bay is reported now
        except YardError as error:
            if source:
                return cls(typed, source.columns, source, problem=str(error))
            paths = manifest_paths(given(typed, "manifest"))
            return cls(typed, bare_columns(paths, read(typed, "sheet"), given(typed, "encoding")), problem=str(error))
        return cls(typed, source.columns, source, manifest)

    def reads_as(self, typed: Typed) -> bool:
        """Whether these fields would give the same containers."""
        return all(
            (given(typed, name) or FIELDS[name].default) == (given(self.typed, name) or FIELDS[name].default)
            for name in _READERS_FIELDS
        )


def role_fields(chosen: Mapping[int, str | None], recognised: Mapping[int, str | None]) -> dict[str, str]:
    """The `*_column` fields for the roles chosen for column numbers.

    If two columns have one role, the later wins, but a position takes them all. Where one of several columns gives up
    a role, another keeps it.
    """
    fields = {f"{role}_column": "none" for number in chosen if (role := recognised.get(number))}
    fields |= {f"{role}_column": str(number) for number, role in chosen.items() if role}
    for role in _ROLES_OF_SEVERAL_COLUMNS:
        holders = [str(number) for number, own in sorted({**recognised, **chosen}.items()) if own == role]
        if holders and (name := f"{role}_column") in fields:
            if role == "position":
                fields[name] = ",".join(holders)
            elif fields[name] == "none":
                fields[name] = holders[0]
    if measures := [role for role in chosen.values() if role in ("weight", "index")]:
        fields.pop("index_column" if measures[-1] == "weight" else "weight_column", None)  # a list has one or the other
    return fields
