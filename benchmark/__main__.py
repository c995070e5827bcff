"""make bench: prints each figure beside its bar, as a Markdown table."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path

import click

from benchmark import long_lines, web
from benchmark.processes import Job, gsr, medians
from gsr.sample import Sample
from gsr.sample.large import write_large

CORPUS = Path(__file__).resolve().parents[2] / "shared" / "corpus" / "scr"
FLOOR = "import sys, pymupdf\nfor page in pymupdf.open(sys.argv[1]): page.get_text('dict')"
PEER = "import sys, pymupdf4llm\npymupdf4llm.to_markdown(sys.argv[1])"
USUAL_SLIPS = 20


@dataclass(frozen=True)
class Figure:
    name: str
    measured: str
    value: float
    bar: float | None = None

    @property
    def holds(self) -> bool:
        return self.bar is None or self.value <= self.bar

    def __str__(self) -> str:
        bar = "" if self.bar is None else f"{self.bar:g}{'' if self.holds else ' (missed)'}"
        return f"| {self.name} | {self.measured} | {self.value:.{0 if self.value >= 100 else 2}f} | {bar} |"


def ratio(name: str, seconds: float, base: float, bar: float | None) -> Figure:
    return Figure(name, f"{seconds:.3g} s / {base:.3g} s", seconds / base, bar)


def build(db: Path, sample: Sample, another: str = "") -> Job:
    """Into a new file, or under `another` code into one that has books."""
    told = ("--corrected-to", sample.corrected_to, "--edition-date", sample.edition_date)
    job = gsr("build", db, sample.book, "--book", another or sample.code, *told)
    return job if another else replace(job, before=lambda: db.unlink(missing_ok=True))


def amend(base: Path, db: Path, sample: Sample) -> Job:
    return gsr("amend", db, *sample.slips, before=lambda: shutil.copy(base, db))


@dataclass
class Bench:
    sample: Sample
    folder: Path
    rounds: int

    @cached_property
    def floor(self) -> Job:
        return Job(("-c", FLOOR, self.sample.book))

    @cached_property
    def amended(self) -> Path:
        base, db = self.folder / "base.db", self.folder / "amended.db"
        build(base, self.sample).seconds()
        amend(base, db, self.sample).seconds()
        return db

    def reading(self, db: Path) -> dict[str, Job]:
        book = ("--book", self.sample.code)
        return {
            "show": gsr("show", db, "4.08", *book),
            "search": gsr("search", db, "speed of a train when the signal is defective", *book),
        }

    def commands(self) -> Iterator[Figure]:
        base = self.folder / "timed.db"
        jobs = {
            "build": build(base, self.sample),
            "amend": amend(base, self.folder / "timed-amended.db", self.sample),
            **self.reading(self.amended),
            "publish": gsr("publish", self.amended, "--draft", "-o", self.folder / "edition.pdf"),
        }
        times = medians({"floor": self.floor, **jobs}, self.rounds)
        for name, bar in (("build", 5), ("amend", 3), ("show", 0.1), ("search", 0.1), ("publish", 10)):
            yield ratio(f"`{name}` / floor", times[name], times["floor"], bar)
        yield Figure("`build`, peak MiB", "with its workers", jobs["build"].mebibytes(), 700)

    def books(self) -> Iterator[Figure]:
        ten = Path(shutil.copy(self.amended, self.folder / "ten.db"))
        for number in range(9):
            build(ten, self.sample, f"COPY{number}").seconds()
        for name in ("show", "search"):
            times = medians({"one": self.reading(self.amended)[name], "ten": self.reading(ten)[name]}, 3 * self.rounds)
            yield ratio(f"`{name}`, ten books / one", times["ten"], times["one"], 2)
        pages = [web.rule_page_seconds(db, self.sample.code) for db in (ten, self.amended)]
        yield ratio("A rule's page, ten books / one", pages[0], pages[1], 2)

    def scale(self) -> Iterator[Figure]:
        jobs = {}
        for size in (1, 10):
            sample = write_large(self.folder / f"size-{size}", size, USUAL_SLIPS * size)
            base = self.folder / f"size-{size}.db"
            jobs[f"build {size}"] = build(base, sample)
            jobs[f"amend {size}"] = amend(base, self.folder / "scaled.db", sample)
        times = medians(jobs, 1)
        for name in ("build", "amend"):
            yield ratio(f"`{name}`, ten times the size / usual", times[f"{name} 10"], times[f"{name} 1"], 12)
            large, usual = (jobs[f"{name} {size}"].mebibytes() for size in (10, 1))
            yield Figure("The same, in memory", f"{large:.0f} MiB / {usual:.0f} MiB", large / usual, 12)

    def readers(self) -> Iterator[Figure]:
        measured = web.measure(self.amended)
        yield Figure("20 readers: errors", "", measured["errors"], 0)
        for page in ("rule", "search"):
            yield ratio(f"20 readers: {page} page / row page, 95th percentile", measured[page], measured["row"], 3)

    def lines(self) -> Iterator[Figure]:
        for name, worst in long_lines.measure().items():
            yield Figure(f"`{name}`, a line ten times as long", "the worst kind, CPU time", worst, 20)

    def peer(self) -> Iterator[Figure]:
        times = medians({"floor": self.floor, "peer": Job(("-c", PEER, self.sample.book))}, 1)
        yield ratio("pymupdf4llm, Markdown alone / floor", times["peer"], times["floor"], None)


PARTS = ("commands", "books", "scale", "readers", "lines", "peer")


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--rounds", default=3, show_default=True, help="Each time is the median of this many runs.")
def main(parts: tuple[str, ...], rounds: int) -> None:
    """Measure these parts, or all. The floor is PyMuPDF's get_text("dict") on every page of the same book."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if CORPUS.is_dir():
            sample = Sample(CORPUS / "gsr-2020-to-as21.pdf", (CORPUS / "as-22.pdf",), "SCR", 21, date(2025, 6, 3))
        else:
            click.echo("The SCR book is not in ../shared, so an invented one stands in. The bars were not set for it.")
            sample = write_large(folder / "invented", slips=1, pdf=True)
        bench, missed = Bench(sample, folder, rounds), 0
        click.echo("| What | Measured | Figure | Bar |\n| --- | --- | --- | --- |")
        for part in parts or PARTS:
            for figure in getattr(bench, part)():
                click.echo(str(figure))
                missed += not figure.holds
    raise SystemExit(bool(missed))


if __name__ == "__main__":
    main()
