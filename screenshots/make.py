"""Renews the pictures in this folder from the real app. Needs the font DejaVu Sans Mono."""

import asyncio
import os
import tempfile
from pathlib import Path

from screenshots.camera import photograph
from tui.app import YardApp
from yardcore import Scenario, Settings

FOLDER = Path(__file__).parent
SIZE = (104, 32)


async def watch() -> None:
    app = YardApp(Scenario.random(Settings(lmf=4), 7))
    async with app.run_test(size=SIZE) as pilot:
        await pilot.press("z", *"n" * 22)
        await pilot.pause()
        photograph(app).save(FOLDER / "watch.png", optimize=True)


async def main() -> None:
    await watch()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as data:
        os.environ.update(YARDCRAFT_DATA=data, COLORTERM="truecolor")
        asyncio.run(main())
