"""The flags that `plan` and `block` share for printing a work order or writing it to a file."""

import io
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from tui.cli.options import Force, Json, flags_of
from tui.cli.output import say_data, say_json
from yardcore import YardError
from yardcore.base.disk import check_writable, named, write_json
from yardcore.base.spreadsheet import write_csv, write_rows


@dataclass(frozen=True)
class OrderOutput:
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the work order as .csv or .json.")] = None
    force: Force = False
    csv: Annotated[bool, typer.Option("--csv", help="Print the work order as CSV, in place of a table.")] = False
    json: Json = False

    def __post_init__(self) -> None:
        if self.csv and self.json:
            raise YardError("Choose --csv or --json, not both.")
        if self.out and self.out.suffix.lower() not in (".csv", ".json"):
            raise YardError(f"{named(self.out)} must end in .csv or .json.")

    @property
    def wants_data(self) -> bool:
        return bool(self.csv or self.json or self.out)

    def check_file(self) -> None:
        """Call it after the inputs are read, so that it can refuse to overwrite one of them."""
        if self.out:
            check_writable(self.out, force=self.force)

    def send(self, order: Any) -> None:
        """Write the file and print the data, if the flags ask for them."""
        if self.out and self.out.suffix.lower() == ".json":
            write_json(self.out, order.as_dict())
        elif self.out:
            write_csv(self.out, order.headings, order.lines())
        if self.json:
            say_json(order.as_dict())
        elif self.csv:
            write_rows(text := io.StringIO(), order.headings, order.lines())
            say_data(text.getvalue())


with_order_output = flags_of(OrderOutput, "order_output")
