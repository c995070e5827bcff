"""An edition as JSON. edition.schema.json, beside this file, describes it."""

from __future__ import annotations

import json
from base64 import b64encode
from dataclasses import asdict
from datetime import date
from typing import Any

from gsr.editions.identifiers import identifiers
from gsr.editions.model import Publication
from gsr.editions.pictures import Picture
from rulebook.provision import Provision

FORMAT = "gsr-edition/1"
_REFERENCE = ("field", "start", "end", "quote", "target", "target_uid", "status")


def write(publication: Publication) -> bytes:
    ids = identifiers(publication.tree)

    def node(provision: Provision) -> dict[str, Any]:
        origin = provision.origin
        return {
            "uid": provision.uid,
            "eid": ids[provision.uid],
            "citation": provision.citation,
            "kind": provision.kind,
            "number": provision.number,
            "label": provision.label,
            "title": provision.title,
            "text": provision.text,
            "table": provision.table and asdict(provision.table),
            "picture": provision.picture or None,
            "changed_by": provision.mark and asdict(provision.mark),
            "history": [asdict(note) for note in provision.history],
            "references": [
                {name: getattr(reference, name) for name in _REFERENCE}
                for reference in publication.references.get(provision.uid, ())
            ],
            "origin": {name: getattr(origin, name) for name in ("source", "page", "printed_page", "ocr")},
            "children": [node(child) for child in provision.children],
        }

    pictures = {name: Picture.of(data) for name, data in publication.pictures.items()}
    document = {
        "format": FORMAT,
        "book": publication.book,
        "railway": publication.railway,
        "title": publication.title,
        "part": publication.part or None,
        "as_of": publication.as_of,
        "edition_date": publication.edition_date,
        "corrected_to": publication.corrected_to,
        "missing_slips": publication.missing,
        "draft": publication.draft,
        "register": [asdict(slip) for slip in publication.register],
        "sources": [asdict(source) for source in publication.sources],
        "held": [asdict(item) for item in publication.held],
        "decided": [asdict(item) for item in publication.decided],
        "gaps": [asdict(gap) for gap in publication.gaps],
        "provisions": [node(provision) for provision in publication.tree.children],
        "pictures": {
            name: {"media_type": f"image/{picture.format}", "base64": b64encode(picture.data).decode()}
            for name, picture in pictures.items()
        },
    }
    return json.dumps(document, ensure_ascii=False, default=date.isoformat).encode() + b"\n"
