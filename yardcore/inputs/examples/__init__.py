"""The made-up files that come with Yardcraft."""

from pathlib import Path


def example_or(path: Path, example: str) -> Path:
    """`example`, `example-terminal` and `example-yard` stand for files of Yardcraft's, unless a file has that name."""
    name = {"example": example, "example-terminal": "terminal.csv", "example-yard": "yard.csv"}.get(str(path))
    return Path(__file__).with_name(name) if name and not path.exists() else path
