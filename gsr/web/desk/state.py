"""What the desk holds in memory between requests."""

from __future__ import annotations

import asyncio
import secrets
from dataclasses import dataclass
from pathlib import Path

from gsr.web.desk import changes
from gsr.web.desk.changes import Change, Preview
from gsr.web.desk.keys import Keys
from gsr.web.workers import Worker
from rulebook.edition import Source

_KEPT = 12  # previews; each holds its files


@dataclass(frozen=True)
class Proposal:
    """A change that waits to be saved or dropped."""

    book: str
    trial: asyncio.Task[Preview]
    overtaken: bool  # it is tried again because the book changed under an earlier preview

    @property
    def preview(self) -> Preview | None:
        ready = self.trial.done() and not self.trial.cancelled() and not self.trial.exception()
        return self.trial.result() if ready else None


class Desk:
    def __init__(self) -> None:
        self.keys = Keys()
        self.worker = Worker()
        self.proposals: dict[str, Proposal] = {}

    def propose(self, db: Path, book: str, change: Change, *, overtaken: bool = False) -> str:
        """Starts the trial, and gives the address of its preview."""
        token = secrets.token_urlsafe(9)
        trial = asyncio.create_task(self.worker.run(changes.preview, db, book, change))
        self.proposals[token] = Proposal(book, trial, overtaken)
        for old in list(self.proposals)[:-_KEPT]:
            self.proposals.pop(old).trial.cancel()
        return f"/desk/previews/{token}"

    def unsaved(self, sha256: str) -> Source | None:
        previews = [proposal.preview for proposal in list(self.proposals.values())]
        return next((preview.files[sha256] for preview in previews if preview and sha256 in preview.files), None)
