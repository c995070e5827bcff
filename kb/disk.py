"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import secrets
from pathlib import Path

from rulebook.errors import Refusal


def write_whole(path: Path, data: bytes, *, replace: bool = True) -> None:
    """Write beside the file, and give that the file's name only when it is all on the disk."""
    partial = path.with_name(f".{secrets.token_hex(4)}.partial")
    try:
        with partial.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if replace:
            partial.replace(path)
        else:
            _claim(partial, path)
    except FileExistsError as error:
        raise Refusal(f"{path} was made by another command meanwhile. Run this one again.") from error
    except OSError as error:
        raise Refusal(f"{path} could not be written: {error.strerror}. Nothing was changed.") from error
    finally:
        if partial.exists():
            partial.unlink()


def _claim(partial: Path, path: Path) -> None:
    try:
        os.link(partial, path)
    except OSError:
        if path.exists():
            raise
        partial.rename(path)  # a memory stick has no hard links
