"""Keeps what was read from each page, so that no page is read twice and a long scan resumes where it stopped."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import TypeVar
from uuid import uuid4

import msgspec
from platformdirs import user_cache_path

VERSION = 10  # raise it with any change that alters what is read

T = TypeVar("T")


def remembered(content: bytes, kind: type[T], work: Callable[[], T]) -> T:
    """The result of `work`, which must depend on `content` alone. A cache that cannot be used is passed over."""
    folder = Path(os.environ.get("GSR_CACHE") or user_cache_path("gsr", appauthor=False))
    path = folder / f"ocr-{VERSION}" / f"{sha256(content).hexdigest()}.{kind.__name__.lower()}"
    with suppress(OSError, ValueError, msgspec.MsgspecError):
        return msgspec.msgpack.decode(path.read_bytes(), type=kind)
    result = work()
    partial = path.with_suffix(f".{uuid4().hex}")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(msgspec.msgpack.encode(result))
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    return result
