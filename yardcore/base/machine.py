"""The user's machine: where Yardcraft keeps its files, and how many cores it may use."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    return Path(os.environ.get("YARDCRAFT_CACHE") or platformdirs.user_cache_dir("yardcraft", appauthor=False))


def data_folder() -> Path:
    return Path(os.environ.get("YARDCRAFT_DATA") or platformdirs.user_data_dir("yardcraft", appauthor=False))


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
