"""Where each block of a yard goes in a given amount of room, on as few pages as can be."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tui.block.layout import MARGIN, BlockLayout
from yardcore.block.ground import Ground
from yardcore.yard.site import BlockPlan

PITCHES = (5, 4, 3, 2, 1.5, 1)  # columns for a slot
LONGEST_NAME = 6


class Tile(NamedTuple):
    """One block on a page. Its name stands to the left of `x`."""

    block: int
    x: int
    y: int
    layout: BlockLayout


Page = list[Tile]


def name_width(plans: Sequence[BlockPlan]) -> int:
    return min(max(len(plan.name) for plan in plans), LONGEST_NAME)


def page_height(page: Page) -> int:
    return max(tile.y + tile.layout.height for tile in page)


@lru_cache(maxsize=32)
def paginate(plans: tuple[BlockPlan, ...], width: int, height: int) -> list[Page]:
    """No pages if some block has too many stacks for the height. Several pages leave a row for their index."""
    pages = _best_pages(plans, width, height)
    return (_best_pages(plans, width, height - 1) or pages) if len(pages) > 1 else pages


def _best_pages(plans: tuple[BlockPlan, ...], width: int, height: int) -> list[Page]:
    if max(plan.ground.shape.stacks for plan in plans) + 2 > height or width < 20:
        return []

    def drawbacks(pages: list[Page]) -> tuple[int, int, int]:
        layouts = [tile.layout for page in pages for tile in page]
        hidden = sum(layout.ground.slots - len(layout.slots) for layout in layouts)
        folds = max(layout.bands for layout in layouts) if len(plans) > 1 else 1
        return hidden, len(pages), folds

    return min(
        (_pack(plans, width, height, pitch, rails) for pitch in PITCHES for rails in (True, False)), key=drawbacks
    )


def _pack(plans: tuple[BlockPlan, ...], width: int, height: int, pitch: float, rails: bool) -> list[Page]:
    """Places the blocks like words on pages."""
    gutter = name_width(plans)
    pages: list[Page] = [[]]
    x = y = 0
    for number, plan in enumerate(plans):
        layout = _folded(plan.ground, width - gutter, height, pitch, rails)
        if x and x + gutter + layout.width - MARGIN > width:
            x, y = 0, page_height(pages[-1])
        if y + layout.height > height:
            pages.append([])
            x = y = 0
        pages[-1].append(Tile(number, x + gutter, y, layout))
        x += gutter + layout.width
    return pages


def _folded(ground: Ground, width: int, height: int, pitch: float, rails: bool) -> BlockLayout:
    """In as few bands as the width allows. If those are too tall, only a part of the block is in view."""
    rails = rails and height >= ground.shape.stacks + 4
    pairs, most_pairs = -(-ground.slots // 2), int((width - MARGIN) / (2 * pitch))  # a pair's gap is the right margin
    bands = -(-pairs // most_pairs)
    most_bands = height // (ground.shape.stacks + (4 if rails else 2))
    if bands > most_bands:
        return BlockLayout(ground, most_bands, 2 * most_pairs, pitch, 1, rails)
    return BlockLayout(ground, bands, 2 * -(-pairs // bands), pitch, 1, rails)
