"""One served file, and one reader's visit to it."""

from __future__ import annotations

import asyncio
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import unquote

from datasette.utils import tilde_encode
from datasette.utils.asgi import Request, Response

from gsr.web import answers
from gsr.web.addresses import Addresses, data_name
from gsr.web.answers import Problem
from gsr.web.desk.state import Desk
from gsr.web.standing import Standing
from gsr.web.templating import TEMPLATES, long_date
from gsr.web.workers import Worker
from kb.reader import Book, Library, reading
from rulebook.errors import Refusal

T = TypeVar("T")

_READERS = 2  # more threads only contend for the interpreter
_REMEMBERED = 256


def stamp(path: Path) -> tuple[int, ...]:
    """Differs once the file has been changed or replaced."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def typed_date(typed: str) -> date | None:
    if not typed.strip():
        return None
    for spelling in ("%Y-%m-%d", "%d.%m.%Y", "%d-%m-%Y", "%d/%m/%Y"):
        with suppress(ValueError):
            return datetime.strptime(typed.strip(), spelling).date()
    raise Problem(400, f"“{typed}” is not a date. Write 2020-08-12, or 12.08.2020 with the day first.")


class Site:
    def __init__(self, db: Path, *, desk: bool) -> None:
        self.db = db.absolute()
        self.data_name = data_name(db)
        self.desk = Desk() if desk else None
        self.printer = Worker()
        self._readers = ThreadPoolExecutor(_READERS)
        self._memory: OrderedDict[Hashable, Any] = OrderedDict()
        self._remembering = threading.Lock()

    def close(self) -> None:
        self._readers.shutdown()
        self.printer.close()
        if self.desk:
            self.desk.worker.close()

    def signed_in(self, request: Request) -> bool:
        return bool(self.desk and self.desk.keys.admit(request))

    async def read(self, request: Request, view: Callable[[Visit], T]) -> T:
        """Call a view on one unchanging snapshot of the file."""
        return await asyncio.wrap_future(self._readers.submit(self._read, request, view))

    def _read(self, request: Request, view: Callable[[Visit], T]) -> T:
        with ExitStack() as stack:
            before = stamp(self.db)
            try:
                library = stack.enter_context(reading(self.db))
            except Refusal as refusal:
                raise Problem(503, str(refusal)) from refusal
            # With both stamps, a snapshot that was taken as the file changed shares nothing with any other.
            return view(Visit(self, request, library, (before, stamp(self.db))))

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        with self._remembering:
            if key in self._memory:
                self._memory.move_to_end(key)
                known: T = self._memory[key]
                return known
        made = make()
        with self._remembering:
            self._memory[key] = made
            if len(self._memory) > _REMEMBERED:
                self._memory.popitem(last=False)
        return made

    def render(self, request: Request, template: str, status: int = 200, /, **values: object) -> Response:
        common = {"request": request, "signed_in": self.signed_in(request), "data": f"/{tilde_encode(self.data_name)}"}
        if self.desk and common["signed_in"]:
            common["form_key"] = self.desk.keys.form
        page = TEMPLATES.get_template(template).render({"as_of": None, "shelf": None, **common, **values})
        return answers.html(page, status)


@dataclass(frozen=True)
class Shelf:
    """One book on one day."""

    visit: Visit
    book: Book
    day: date

    @cached_property
    def urls(self) -> Addresses:
        return Addresses(self.book.code, self.visit.as_of)

    @property
    def standing(self) -> Standing:
        return self.remembered(Standing.of)

    def remembered(self, make: Callable[[Book, date], T]) -> T:
        """What many pages need is worked out once for each state of the file. It must not keep the `Book`."""
        key = (make, self.visit.stamps, self.book.id, self.day)
        return self.visit.site.remembered(key, lambda: make(self.book, self.day))

    def render(self, template: str, status: int = 200, /, **values: object) -> Response:
        return self.visit.render(template, status, shelf=self, book=self.book, urls=self.urls, **values)


@dataclass(frozen=True)
class Visit:
    site: Site
    request: Request
    library: Library
    stamps: Hashable

    def step(self, name: str) -> str:
        """A named part of the path."""
        return unquote(self.request.url_vars.get(name) or "")

    def asked(self, name: str) -> str:
        """A value from the query string."""
        return str(self._query.get(name) or "").replace("\0", " ").strip()

    @cached_property
    def _query(self) -> Any:
        return self.request.args

    @cached_property
    def as_of(self) -> date | None:
        """None for today."""
        day = typed_date(self.asked("as_of"))
        return None if day == date.today() else day

    def shelves(self, code: str = "") -> list[Shelf]:
        """The book with that code, or all the books, less those that cannot answer for the date."""
        day = self.as_of or date.today()
        books = [book for book in self.library.books() if not code or book.code.casefold() == code.casefold()]
        if not books:
            raise Problem(404, f"There is no book “{code}” here.")
        if day < (earliest := min(book.edition_date for book in books)):
            raise Problem(
                400, f"The book cannot be shown for {long_date(day)}. The earliest date is {long_date(earliest)}."
            )
        return [Shelf(self, book, day) for book in books if book.edition_date <= day]

    @cached_property
    def shelf(self) -> Shelf:
        """The book that the path names."""
        return self.shelves(self.step("book"))[0]

    def render(self, template: str, status: int = 200, /, **values: object) -> Response:
        future = bool(self.as_of and self.as_of > date.today())
        return self.site.render(self.request, template, status, as_of=self.as_of, future=future, **values)
