"""The headings of the help: commands by who needs them, and the flags that read a list apart from the rest."""

from collections import defaultdict
from typing import Any

from typer.core import TyperCommand, TyperGroup

from yardcore.inputs.fields import MANIFEST_FIELDS


class GroupedCommands(TyperGroup):
    """Lists each command under its `rich_help_panel`. A long summary is wrapped, where Typer would cut it off."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        sections = defaultdict(list)
        for name, command in self.commands.items():
            assert isinstance(command, TyperCommand | TyperGroup) and command.help
            sections[command.rich_help_panel].append((name, command.help.partition("\n\n")[0]))
        width = max(map(len, self.commands))
        for heading, rows in sections.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), summary) for name, summary in rows])


class GroupedFlags(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        arguments, options, list_flags = [], [], []
        for parameter in self.get_params(ctx):
            row = parameter.get_help_record(ctx)
            if parameter.param_type_name == "argument":
                arguments.append(row)
            elif parameter.name in (*MANIFEST_FIELDS, "calls"):
                list_flags.append(row)
            else:
                options.append(row)
        for heading, rows in ("Arguments", arguments), ("Options", options), ("Reading a container list", list_flags):
            if shown := [row for row in rows if row]:
                with formatter.section(heading):
                    formatter.write_dl(shown)
