"""A script that takes an .xls workbook on its input, and writes its sheets as a pickle.

The format has no checksums, and a damaged cell address can make the compiled reader exhaust the memory or abort. So
it runs in a process of its own, which imports nothing of Yardcraft and therefore starts quickly.
"""

import io
import pickle
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetVisibleEnum

MAX_MEMORY = 2 * 1024**3


def main(max_cells: int) -> None:
    """Writes each sheet's name, visibility, rows and merged cells. It has no rows if the book exceeds `max_cells`."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # not every system allows it
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [(about, book.get_sheet_by_name(about.name)) for about in book.sheets_metadata]
    cells = sum((sheet.end[0] + 1) * (sheet.end[1] + 1) for _, sheet in sheets if sheet.end)
    found = []
    for about, sheet in sheets:
        rows = sheet.to_python(skip_empty_area=False) if sheet.end and cells <= max_cells else []
        found.append((about.name, about.visible == SheetVisibleEnum.Visible, rows, sheet.merged_cell_ranges or ()))
    pickle.dump((cells, found), sys.stdout.buffer)


if __name__ == "__main__":
    main(int(sys.argv[1]))
