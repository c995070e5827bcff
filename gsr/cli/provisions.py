"""Provisions and their changes, as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from gsr.cli.terminal import say, say_redline
from kb.reader import Book
from rulebook.changes import change_of, own_words
from rulebook.outcomes import Effect
from rulebook.provision import Mark, Provision


def mark_json(mark: Mark | None) -> dict[str, Any]:
    if mark is None:
        return {"slip": None, "item": None, "correction": None}
    return {
        "slip": None if mark.correction else mark.slip,
        "item": mark.item,
        "correction": mark.slip if mark.correction else None,
    }


def provision_json(book: Book, p: Provision) -> dict[str, Any]:
    return {
        **{name: getattr(p, name) for name in ("uid", "citation", "kind", "label", "title", "text", "table")},
        "picture": p.picture or None,
        "source": book.library.file_name(p.origin.source),
        **{name: getattr(p.origin, name) for name in ("page", "printed_page", "ocr")},
        **mark_json(p.mark),
        "history_notes": p.history,
        "children": [provision_json(book, child) for child in p.children],
    }


def say_provision(p: Provision, indent: int, above: Provision | None) -> None:
    label = p.citation if p.kind in ("chapter", "appendix", "gr", "sr") else p.label
    if p.table:
        for row in p.table.rows():
            say(" | ".join(cell.text.replace("\n", " ") for cell in row), indent, hang=2)
    elif p.title:
        say(f"{label} {p.title}".strip(), indent, bold=True)
        if p.text:
            say(p.text, indent + 2)
    else:
        say(" ".join(filter(None, (label, "[picture]" * bool(p.picture), p.text))), indent, hang=2)
    by = [f"by {p.mark}"] if p.mark and not (above and above.mark == p.mark) else []
    by += ["read by OCR"] if p.origin.ocr and not (above and above.origin.ocr) else []
    if by:
        say(f"[{'; '.join(by)}]", indent + 2, colour="cyan")
    for child in p.children:
        say_provision(child, indent + 2, p)


def effect_json(effect: Effect) -> dict[str, Any]:
    from amendments.diff import redline

    old, new = (own_words(p) if p else "" for p in (effect.before, effect.after))
    return {
        "uid": effect.uid,
        "citation": (p := effect.after or effect.before) and p.citation,
        "change": change_of(effect.before, effect.after),
        "old_citation": effect.before and effect.before.citation,
        "old_text": effect.before and old,
        "new_text": effect.after and new,
        "redline": redline(old, new),
    }


def say_effects(effects: Iterable[Effect], indent: int, marks: dict[str, list[Mark]] | None = None) -> None:
    for effect in effects:
        about = effect_json(effect)
        was = f" (was {about['old_citation']})" if about["change"].startswith("renumbered") else ""
        by = ", ".join(map(str, (marks or {}).get(effect.uid, ())))
        say(f"{about['citation']}{was}: {about['change']}{by and f' by {by}'}", indent, bold=True)
        if about["change"] != "renumbered" and about["redline"]:
            say_redline(about["redline"], indent + 2)
