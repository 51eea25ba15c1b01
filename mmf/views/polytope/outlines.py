"""Draw what the slice and the shadow of a whole run have in common: their frame, outlines and caption."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup

from mmf.views.legend import ROW
from mmf.views.palette import colour
from mmf.views.plot_area import PlotArea
from mmf.views.svg import Size, Stroke, element, short
from mmf.views.text import text, wrapped

MOST_EARLIER = 24  # outlines, the latest; more would blacken the figure
EARLIER_OUTLINE = Stroke("border", 1)
OUTLINE = Stroke("ink", 2)
CAPTION_LETTERS = 92  # the longest caption, for which there is always room, so that the frame never moves
LETTER_WIDTH = 6.5


def framed(size: Size, box: np.ndarray, caption: str) -> tuple[PlotArea, Markup]:
    """Fit the box's outline into a figure, and write the caption below it, or beside it if the figure is wide."""
    is_beside = size.width > 1.7 * size.height
    caption_left = round(max(0.48 * size.width, size.width - 240)) if is_beside else 0
    room = size.width - caption_left - 2
    lines = wrapped(caption, room)
    if is_beside:
        top = (size.height - len(lines) * ROW) / 2
        right = caption_left - 12
        bottom = size.height - 10
    else:
        top = size.height - int(CAPTION_LETTERS * LETTER_WIDTH / room + 0.999) * ROW
        right = size.width - 10
        bottom = top - 10
    area = PlotArea(10, 10, right, bottom, tuple(box.min(axis=0)), tuple(box.max(axis=0))).at_most_stretched(1.5)
    rows = [
        text(line, (caption_left + 1, top + (i + 0.5) * ROW), ink="muted", anchor="start")
        for i, line in enumerate(lines)
    ]
    return area, element("g", *rows)


def polygon(corners: np.ndarray, outline: str, stroke: Stroke | None, fill: str = "", opacity: float = 1) -> Markup:
    """Draw an outline from its corners on the page. `outline` says which it is."""
    look = stroke.attributes if stroke else {"fill": "none"}
    if fill:
        look |= {"fill": colour(fill), "fill_opacity": str(opacity)}
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in corners.tolist())
    return element("polygon", points=points, data_outline=outline, **look)


def earlier_outlines(earlier: Sequence[np.ndarray]) -> list[Markup]:
    """Draw the box and the latest of the other earlier outlines."""
    box, *others = earlier
    latest = [polygon(corners, "earlier", EARLIER_OUTLINE) for corners in others[-MOST_EARLIER:]]
    return [polygon(box, "box", EARLIER_OUTLINE), *latest]


def scatter(places: np.ndarray, fate: str, size: float) -> Markup:
    """Draw a fate's symbol at many places, as one path."""
    r = short(size / 2)
    d = short(size)
    strokes = {
        "kept": "h0.1",
        "new": f"m0-{r}l{r} {r}l-{r} {r}l-{r}-{r}z",
        "removed": f"m-{r}-{r}l{d} {d}m0-{d}l-{d} {d}",
    }
    path_data = "".join(
        f"M{short(x)} {short(y)}{strokes[fate]}" for x, y in np.unique(places.round(1), axis=0).tolist()
    )
    if fate == "new":
        return element("path", d=path_data, fill=colour("new"), data_fate=fate)
    stroke = Stroke("muted", size) if fate == "kept" else Stroke("wrong", max(1, size / 4))
    return stroke.along(path_data, stroke_linecap="round", data_fate=fate)
