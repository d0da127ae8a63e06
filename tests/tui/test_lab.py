from tests.driving import fill, running, see


async def test_a_batch_gives_the_headline():
    async with running(tab="lab") as pilot:
        await pilot.press("s")
        await fill(pilot)
        await see(pilot, "31.88 ±0.62")
