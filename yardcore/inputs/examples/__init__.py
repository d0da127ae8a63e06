"""The made-up files that come with Yardcraft."""

from pathlib import Path

_FILES = {
    "example-terminal": "terminal.csv",
    "example-yard": "yard.csv",
    "example-inventory": "inventory.csv",
    "example-arrivals": "arrivals.csv",
    "example-block": "block.txt",
}


def example_or(path: Path, example: str) -> Path:
    """`example` and names such as `example-yard` stand for files of Yardcraft's, unless a file has that name."""
    name = {"example": example, **_FILES}.get(str(path))
    return Path(__file__).with_name(name) if name and not path.exists() else path
