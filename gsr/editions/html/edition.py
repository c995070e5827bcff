"""An edition as one HTML file for a phone. Reading and the contents need no script; search does."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from gsr.editions import front
from gsr.editions.flow import DIVISIONS, HEADINGS, Entry, flow
from gsr.editions.html.dashes import join_dashes
from gsr.editions.html.page import escape, image, page, rule_table
from gsr.editions.html.statement import rows_of
from gsr.editions.identifiers import identifiers
from gsr.editions.model import Publication
from gsr.editions.wording import Line

_RANKS = {"chapter": "h2", "appendix": "h2", "section": "h3", "annexure": "h3", "part": "h3", "gr": "h3"}
_DEEPEST = 6


def write(publication: Publication) -> bytes:
    entries, anchors = flow(publication), identifiers(publication.tree)
    parts = [
        '<header><form role="search"><a href="#contents">Contents</a>',
        '<input type="search" aria-label="Search" placeholder="Words or a rule number" hidden></form>',
        f'<p class="draft">{front.DRAFT}</p>' if publication.draft else "",
        '<div id="results" hidden><p role="status"></p><ol></ol></div></header><main>',
        *_front_matter(publication),
        *_contents(entries, anchors),
        *(_entry(entry, anchors) for entry in entries),
        f'<p class="remark">{escape(front.running_foot(publication))}</p></main>',
    ]
    return page(front.full_title(publication), "\n".join(parts), "edition", "search.js")


def _front_matter(publication: Publication) -> Iterator[str]:
    yield f'<p class="railway">{escape(publication.railway)}</p><h1>{escape(publication.title)}</h1>'
    for line in filter(None, (publication.part, front.standing(publication), front.in_force(publication))):
        yield f'<p class="standing">{escape(line)}</p>'
    for schedule in front.schedules(publication):
        yield f"<details><summary>{escape(schedule.heading)}</summary>{rows_of(schedule)}</details>"
    key = "".join(f"<p>{escape(sentence)}</p>" for sentence in front.key(publication))
    yield f"<details><summary>How to read this edition</summary>{key}</details>"


def _contents(entries: list[Entry], anchors: Mapping[str, str]) -> Iterator[str]:
    groups: list[list[Entry]] = []
    for entry in entries:
        if entry.provision.kind in _RANKS:
            if entry.parent.kind == "book" or not groups:
                groups.append([])
            groups[-1].append(entry)

    def link(entry: Entry) -> str:
        provision = entry.provision
        return f'<a class="to-{provision.kind}" href="#{anchors[provision.uid]}">{escape(entry.heading)}</a>'

    yield '<nav id="contents" aria-label="Contents"><h2>Contents</h2>'
    for group in groups:
        links = "".join(map(link, group))
        yield f"<details><summary>{escape(group[0].heading)}</summary>{links}</details>" if group[1:] else links
    yield "</nav>"


def _entry(entry: Entry, anchors: Mapping[str, str]) -> str:
    provision = entry.provision
    kinds = [provision.kind, f"in-{entry.series.lower()}", *(["amended"] if provision.mark else [])]
    level = min((entry.leaders[0] if entry.leaders else entry).level, _DEEPEST)
    leaders = "".join(
        f'<span id="{anchors[one.provision.uid]}" data-cite="{escape(one.provision.citation)}"></span>'
        for one in entry.leaders
    )
    marks = f'<p class="marks">{escape(", ".join(entry.marks))}</p>' if entry.marked else ""
    return "".join([
        f'<div id="{anchors[provision.uid]}" class="entry {" ".join(kinds)} level-{level}"',
        f' data-cite="{escape(provision.citation)}">{leaders}{marks}{_words(entry, anchors)}</div>',
        *(f'<p class="held">{escape(warning)}</p>' for warning in entry.warnings),
        *(f'<p class="remark">{escape(gap)}</p>' for gap in entry.gaps),
    ])  # fmt: skip


def _words(entry: Entry, anchors: Mapping[str, str]) -> str:
    provision, words = entry.provision, entry.words
    label = " ".join(one.label for one in (*entry.leaders, entry))
    label = f'<span class="label">{escape(label)}</span> ' if label else ""
    title = _line(words.title, anchors)
    lines = [_line(line, anchors) for line in words.lines]
    if entry.subheading:
        lines[0] = f"<b>{lines[0]}</b>"
    if provision.kind in (*HEADINGS, "gr"):
        rank = _RANKS[provision.kind] if entry.parent.kind in DIVISIONS or entry.parent.kind == "book" else "h4"
        parts = [f"<{rank}>{label}{title}</{rank}>"]
    elif entry.picture:
        parts = [f"<p>{label}<b>{title}</b></p>" if label or title else "", image(entry.picture, provision.text)]
        parts += [f'<p class="remark">In the diagram: {" ".join(lines)}</p>'] if lines else []
        lines = []
    else:
        opening = label + (f"<b>{title}</b>" if title else lines.pop(0) if lines else "")
        parts = [f'<p class="{"hanging" if label else "plain"}">{opening}</p>' if opening else ""]
    parts += [f"<p>{line}</p>" for line in lines]
    if provision.table:
        paragraphs = {cell: [f"<p>{_line(line, anchors)}</p>" for line in cut] for cell, cut in words.cells.items()}
        parts.append(rule_table(provision.table, lambda cell: "".join(paragraphs.get(cell, ()))))
    if entry.history:
        parts.append(f'<p class="history">{escape(entry.history)}</p>')
    return " ".join(parts)


def _line(line: Line, anchors: Mapping[str, str]) -> str:
    return "".join(
        f'<a href="#{anchors[span.link]}">{escape(span.text)}</a>' if span.link else join_dashes(escape(span.text))
        for span in line
    )
