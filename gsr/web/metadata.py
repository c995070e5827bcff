"""Describes the views to Datasette."""

from __future__ import annotations

import re
from typing import Any

from markupsafe import escape

from gsr.web.templating import VERSION
from kb.views import VIEWS

SETTINGS = {
    "default_cache_ttl": 0,  # an amendment shows at once
    "default_page_size": 50,
    "facet_time_limit_ms": 1000,
    "sql_time_limit_ms": 3000,
    "suggest_facets": False,
    "truncate_cells_html": 600,
}

_FACETS = {
    "provisions": ["book", "kind", "slip"],
    "provision_versions": ["book", "kind", "valid_from"],
    "amendments": ["slip", "status", "action"],
    "changes": ["slip", "change"],
    "cross_references": ["book", "status"],
    "parameters": ["dimension", "unit", "bound"],
    "terms": ["kind"],
    "findings": ["name"],
    "set_aside": ["reason"],
}
_CODE = re.compile(r"`([^`]*)`")


def metadata(name: str, tables: list[str]) -> dict[str, Any]:
    described: dict[str, dict[str, Any]] = {table: {"hidden": True} for table in tables}
    for view in VIEWS:
        described[view.name] = {
            "description_html": _CODE.sub(r"<code>\1</code>", str(escape(view.description))),
            "columns": {column: about.replace("`", "") for column, about in view.described.items()},
            "facets": _FACETS.get(view.name, []),
        }
        if "version_id" in view.described:
            described[view.name].update(fts_table="versions_fts", fts_pk="version_id")
    about = "The views are the stable interface. The hidden tables may change with any release."
    return {
        "title": "Rule books",
        "extra_css_urls": [f"/-/gsr-data.css?{VERSION}"],
        "databases": {name: {"description": about, "tables": described}},
    }
