"""The public views. Their SQL, their descriptions in Datasette and their page of the docs all come from here."""

from __future__ import annotations

from dataclasses import dataclass

TODAY = "date('now', 'localtime')"


@dataclass(frozen=True)
class View:
    name: str
    description: str
    columns: dict[str, str]  # "table.column" or "expression as name" -> its description
    rest: str  # all that follows "from"

    @property
    def sql(self) -> str:
        return "select\n  " + ",\n  ".join(self.columns) + f"\nfrom {self.rest}"

    @property
    def described(self) -> dict[str, str]:
        return {column.split()[-1].split(".")[-1]: about for column, about in self.columns.items()}


def _today(table: str) -> str:
    return f"{table}.valid_from <= {TODAY} and ({table}.valid_to is null or {table}.valid_to > {TODAY})"


def _dated(name: str, every: str, what: str, columns: dict[str, str], tables: str, row: str) -> list[View]:
    """A view of what holds today, and its twin for any date."""
    since = {**columns, f"{row}.valid_from": "The first day on which the row holds"}
    until = {**since, f"{row}.valid_to": "The first day on which it no longer holds, or null"}
    return [
        View(name, f"{what}, in force today.", since, f"{tables}\nwhere {_today(row)}"),
        View(every, f"As `{name}`, for every date.", until, tables),
    ]


_BOOK = "The railway's code"
_PLACE = {
    "v.book": _BOOK,
    "v.uid": "The provision's identity, which no renumbering changes",
    "v.citation": "The provision's citation, unique in its book on any date",
    "v.rule": "`4.12` for GR 4.12 and its SRs, `Appendix XIII` within that appendix, otherwise null",
}
_SPAN = {
    "a.field": "`text` or `title`: the column of the provision in which the offsets count",
    "a.start_offset": "Where the words start, in characters from 0",
    "a.end_offset": "Just past where they end",
}
_SLIP = {
    "s.book": _BOOK,
    "case when not s.correction then s.number end as slip": "The slip's number; null for an editorial correction",
    "case when s.correction then s.number end as correction": "The editorial correction's number; otherwise null",
}
_ITEM = {**_SLIP, "o.item": "The item's number as printed"}
_PROVISION = {
    **_PLACE,
    "v.kind": "`chapter`, `section`, `appendix`, `annexure`, `part`, `gr`, `sr`, `item`, `note`, `proviso`, "
    "`paragraph`, `table` or `figure`",
    "v.parent_uid": "The provision that it stands under; null at the top",
    "v.position": "Sorts in reading order on any date. The values change when the book is amended",
    "v.label": "Its number or marker as printed",
    "v.title": "Its heading",
    "v.text": "Its own words, a line for each paragraph, without label, children or history notes",
    "v.picture": "For a figure, the `sha256` of its row in `pictures`",
    "f.name as source": "The file that the words were read from",
    "v.source as source_sha256": "That file's `sha256` in `files`",
    "v.page": "The page of that file, from 1",
    "v.printed_page": "The number printed on that page",
    "v.ocr": "1 where the words were read by OCR",
    "v.slip": "The slip that last changed it; null where it is as the edition printed it",
    "v.item": "The item of that slip or correction",
    "v.correction": "The editorial correction that last changed it, or null",
    "v.id as version_id": "The rowid in `versions_fts`. The values change when the book is amended",
}
_REFERENCE = {
    **_PLACE,
    "a.quote": "The words that cite",
    "a.target": "What is cited: its citation on the row's dates, a form, or another manual",
    "a.target_uid": "The provision that was meant; null where there is none",
    "a.status": "`resolved`, `external`, `dangling`, or `moved` where the target has been renumbered since",
    "a.printed_target": "The citation that the words give. It differs from `target` only when moved",
    **_SPAN,
}
_PARAMETER = {
    **_PLACE,
    "a.quote": "The words that state the quantity",
    "a.value": "The number, or the low end of a range",
    "a.value_max": "The high end of a range, or null",
    "a.unit": "The printed unit in one spelling, such as `km/h`, `m`, `min`, `gradient`",
    "a.bound": "`exact`, `min`, `max`, `above`, `below` or `about`",
    "a.subject": "What it limits. A finding aid: read the rule",
    "a.condition": "When it holds. A finding aid: read the rule",
    "a.dimension": "What is measured, such as `speed`",
    "a.base_unit": "The one unit of that dimension in which rows can be compared",
    "a.base_value": "`value` in the base unit",
    "a.base_value_max": "`value_max` in the base unit",
    **_SPAN,
}
_TERM = {
    **_PLACE,
    "a.term": "The term or abbreviation that the provision defines",
    "a.meaning": "What it means",
    "a.kind": "`definition` or `abbreviation`",
    "a.scope": "The chapter or appendix that it is confined to; empty for the whole book",
    **_SPAN,
}
_USE = {
    **_PLACE,
    "a.term": "The term that the provision uses",
    "a.term_uid": "The provision that defines it; null for a customary abbreviation that the book does not explain",
    "a.meaning": "What such an abbreviation stands for; otherwise null",
    **_SPAN,
}
_CELL = {
    **_PLACE,
    "c.row_number": "From 0",
    "c.column_number": "From 0",
    "c.row_span": "How many rows it covers",
    "c.column_span": "How many columns it covers",
    "c.is_header": "1 in the table's heading",
    "c.text": "The cell's words",
}


def _of_versions(table: str, alias: str = "a") -> str:
    return f"{table} {alias} join versions v on v.id = {alias}.version_id"


_OUTCOMES = "outcomes o join slip_inputs s on s.id = o.slip_id"
_VERSIONS = "versions v left join files f on f.sha256 = v.source"

VIEWS = (
    View(
        "books",
        "One row for each book.",
        {
            "e.book": _BOOK,
            "e.title": "The title that the edition prints",
            "e.edition_date": "The first day that the file can answer for",
            "e.corrected_to": "The last slip that the printed edition holds",
            "max(e.corrected_to, (select coalesce(max(number), 0) from slip_inputs s where s.book = e.book "
            "and not correction and withdrawn_at is null)) as last_slip": "The highest slip in the edition or the file",
            "(select coalesce(max(number) - e.corrected_to - count(*), 0) from slip_inputs s where s.book = e.book "
            "and not correction and withdrawn_at is null and number > e.corrected_to) "
            "as missing_slips": "How many slips below `last_slip` were never added. Unless 0, rules may be out of date",
            f"(select count(*) from {_OUTCOMES} where s.book = e.book and status = 'held' and not audited) "
            "as held_items": "How many items await a decision",
        },
        "editions e",
    ),
    *_dated("provisions", "provision_versions", "One row for each provision", _PROVISION, _VERSIONS, "v"),
    View(
        "slips",
        "One row for each slip or editorial correction, withdrawn ones too.",
        {
            **_SLIP,
            "s.date": "The date that it bears",
            "s.effective": "The day on which it takes effect, unless an item says otherwise",
            "f.name as source": "Its file",
            "s.source as source_sha256": "That file's `sha256` in `files`",
            "s.added_at": "When it was added",
            "s.withdrawn_at": "When it was withdrawn, or null",
            "s.withdrawn_by": "Who withdrew it",
            "s.why": "Why it was withdrawn",
        },
        "slip_inputs s join files f on f.sha256 = s.source",
    ),
    View(
        "amendments",
        "One row for each operation of each item, and one for an item that has none.",
        {
            **_ITEM,
            "p.action": "`add`, `delete`, `substitute` or `renumber`; null where the item has no operation",
            "p.target": "The citation before the slip, or the new one for `add`",
            "p.renumbered_to": "The new citation, for `renumber`",
            "o.status": "`applied`, `held` or `rejected`; when audited, `incorporated`, `differs`, `superseded` or "
            "`held`",
            "o.reason": "Why it has that status",
            "o.audited": "1 where the edition claims to hold the slip already",
            "o.effective": "The day on which it takes effect",
            "p.old_text": "The existing text, as the slip quotes it",
            "p.new_text": "The new text",
            "o.page": "The page of the slip",
            "o.ocr": "1 where it was read by OCR",
        },
        f"{_OUTCOMES} left join operation_rows p on p.outcome_id = o.id",
    ),
    View(
        "changes",
        "One row for each provision that an item changed.",
        {
            **_ITEM,
            "o.effective": "The day of the change",
            "c.uid": "The provision",
            "c.change": "`added`, `deleted`, `amended`, `renumbered`, or `renumbered and amended`",
            "c.old_citation": "Null where it was added",
            "c.new_citation": "Null where it was deleted",
            "c.old_text": "Its own title and words before",
            "c.new_text": "Its own title and words after",
        },
        f"{_OUTCOMES} join change_rows c on c.outcome_id = o.id",
    ),
    View(
        "held_provisions",
        "The provisions that a held item may change. An app that shows a rule should warn of these.",
        {**_ITEM, "c.uid": "The provision", "o.reason": "Why the item is held"},
        f"{_OUTCOMES} join concern_rows c on c.outcome_id = o.id\nwhere o.status = 'held' and not o.audited",
    ),
    View(
        "decisions",
        "Every ruling on an item. The latest for an item holds.",
        {
            "d.id": "Rises with each decision",
            **_SLIP,
            "d.item": "The item's number",
            "d.verdict": "`accept` or `reject`",
            "d.decided_by": "Who decided",
            "d.decided_at": "When",
            "d.why": "Why",
            "d.target": "The target given in place of the slip's",
            "d.text": "The text given in place of the slip's",
            "d.picture": "The `sha256` in `pictures` of the picture given",
        },
        "decision_inputs d join slip_inputs s on s.id = d.slip_id",
    ),
    *_dated(
        "cross_references",
        "cross_reference_versions",
        "One row for each target of a reference",
        _REFERENCE,
        _of_versions("reference_rows"),
        "a",
    ),
    *_dated(
        "parameters", "parameter_versions", "One row for each quantity", _PARAMETER, _of_versions("parameter_rows"), "a"
    ),
    *_dated("terms", "term_versions", "Defined terms and abbreviations", _TERM, _of_versions("term_rows"), "a"),
    *_dated("term_uses", "term_use_versions", "Each use of a defined term", _USE, _of_versions("use_rows"), "a"),
    *_dated(
        "table_cells", "table_cell_versions", "The cells of each table", _CELL, _of_versions("cell_rows", "c"), "v"
    ),
    View(
        "history_notes",
        "The remarks on earlier slips that the edition printed within its text.",
        {
            **_PLACE,
            "h.text": "The note as printed",
            "h.slip": "The slip that it names",
            "h.item": "The item that it names",
            "h.date": "The date that it gives",
            "v.page": "The page on which its provision starts",
        },
        _of_versions("history_rows", "h"),
    ),
    View(
        "findings",
        "What `gsr check` reports, for the book with all its slips.",
        {
            "n.book": _BOOK,
            "n.name": "The stable name of this kind of finding",
            "n.citation": "Where it is; empty if it concerns no one provision",
            "n.message": "What was found",
            "f.name as source": "The file",
            "n.page": "The page of that file",
            "n.slip": "The slip that it concerns, or null",
            "n.item": "The item that it concerns",
        },
        "finding_rows n left join files f on f.sha256 = n.source",
    ),
    View(
        "set_aside",
        "The printed lines that are not rule text.",
        {
            "n.book": _BOOK,
            "n.reason": "What it was taken for, such as `running-head`",
            "n.text": "The line",
            "f.name as source": "The file",
            "n.page": "The page of that file",
        },
        "aside_rows n left join files f on f.sha256 = n.source",
    ),
)
