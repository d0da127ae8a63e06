import doctest
import re
import shlex
from pathlib import Path

import pytest
import typer

from tui.cli import app, run
from yardcore import __version__

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
COMMANDS = dict(typer.main.get_command(app).commands)
COMMANDS |= {f"yard {name}": command for name, command in COMMANDS["yard"].commands.items()}


def blocks(page, language):
    return re.findall(f"```{language}\n(.*?)```", PAGES[page].read_text(encoding="utf-8"), re.DOTALL)


def commands(page):
    return [line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("yardcraft ")]


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)])
def test_the_commands_run(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text("\n".join(blocks(page, "python")))
    for command in commands(page):
        assert run(shlex.split(command, comments=True)[1:]) == 0, command
        assert capsys.readouterr().out


def test_the_python_examples_hold():
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("api.md", "pycon")), {}, "api.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried > 10 and not failed


def test_the_layout_example_is_read(cli, tmp_path):
    (tmp_path / "a.bay").write_text(blocks("files.md", "text")[0])
    assert cli.json("solve", tmp_path / "a.bay")["optimal"]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", PAGES[page].read_text(encoding="utf-8")):
        content = (PAGES[page].parent / target).read_bytes().lower().replace(b",", b"").replace(b" ", b"-")
        assert not anchor or f"#-{anchor}".encode() in content


@pytest.mark.parametrize("name", COMMANDS)
def test_each_commands_help_has_an_example_that_parses(name, cli):
    example = re.search(r"Example: yardcraft (.*)", cli.text(f"{name} --help"))[1].split()
    words = name.split()
    assert example[: len(words)] == words
    COMMANDS[name].make_context(name, example[len(words) :])


def test_version_and_completion(cli, monkeypatch):
    assert cli.text("--version") == f"yardcraft {__version__}\n"
    for name, value in (
        ("_YARDCRAFT_COMPLETE", "complete_bash"),
        ("COMP_WORDS", "yardcraft batch --policy pl"),
        ("COMP_CWORD", "3"),
    ):
        monkeypatch.setenv(name, value)
    assert cli.text("batch").split() == ["planner"]


def test_the_example_table_of_calls_is_read(cli, tmp_path):
    (tmp_path / "calls.csv").write_text(blocks("block.md", "text")[0])
    document = cli.json("block example-terminal --strategy segregate --calls", tmp_path / "calls.csv")
    assert document["calls"][0]["ports"] == ["NLRTM", "DEHAM"] and not document["warnings"]
