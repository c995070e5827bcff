"""The drawings that the sample's wording may call for by name."""

from collections.abc import Callable

import pymupdf

BLACK, UNLIT, POST = (0.1, 0.1, 0.1), (0.35, 0.35, 0.35), (0.75, 0.75, 0.75)
LAMPS = {"Proceed": (0.1, 0.75, 0.35), "Caution": (1, 0.8, 0.1), "Stop": (0.9, 0.15, 0.15)}  # from the top down


def signal_aspects(page: pymupdf.Page, top: float) -> float:
    """Three colour-light signals beside a track, each with one lamp lit. Returns the height taken."""
    middle, ground = page.rect.width / 2, top + 104
    ballast = [(middle - 158, ground + 6), (middle - 150, ground), (middle + 150, ground), (middle + 158, ground + 6)]
    page.draw_polyline(ballast, color=BLACK, fill=POST, width=0.6, closePath=True)
    for place, aspect in enumerate(reversed(LAMPS)):
        x = middle + (place - 1) * 110
        page.draw_rect((x - 2.5, top + 62, x + 2.5, ground), color=BLACK, fill=POST, width=0.6)
        page.draw_rect((x - 13, top, x + 13, top + 66), color=BLACK, fill=BLACK, radius=0.45)
        for row, (name, colour) in enumerate(LAMPS.items()):
            page.draw_circle((x, top + 14 + 19 * row), 7, color=None, fill=colour if name == aspect else UNLIT)
        page.insert_text((x + 7, ground - 14), aspect, fontsize=8)
    return ground - top + 8


DIAGRAMS: dict[str, Callable[[pymupdf.Page, float], float]] = {"signal-aspects": signal_aspects}
