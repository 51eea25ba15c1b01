"""Show the place on the screen as a QR code, for a class to follow on their phones."""

import ipaddress
from contextlib import suppress
from functools import lru_cache
from urllib.parse import urlencode, urlsplit

import segno
from markupsafe import Markup

from mmf.web.address import Address
from mmf.web.board import render
from mmf.web.events import Event

LONGEST = 1000  # letters, which make 105 rows: about the most that a phone reads from a projector


class ShowCode(Event):
    """The user asks for the QR code, and `player.js` fills in the page's own address. An empty one hides the code."""

    page: str = ""


def card(page: str, place: Address) -> Markup:
    """Return the card with the QR code of a place on the page, or with the reason why no phone could use one.

    `page` is the page's address without its parameters. If it is empty, so is the result.
    """
    if not page:
        return Markup()
    link = f"{page}?{urlencode(place)}"
    is_local = _is_local(page)
    is_too_long = not place or len(link) > LONGEST
    code = None if is_local or is_too_long else _code_svg(link)
    return render("web/qr_code.html", is_local=is_local, is_too_long=is_too_long, code=code, closing=ShowCode())


def _is_local(page: str) -> bool:
    """Tell whether the page's address can be opened only on the machine that serves it."""
    with suppress(ValueError):
        host = urlsplit(page).hostname or "localhost"
        if host.rpartition(".")[2] == "localhost":
            return True
        return ipaddress.ip_address(host).is_loopback or ipaddress.ip_address(host).is_unspecified
    return False


@lru_cache(maxsize=32)
def _code_svg(link: str) -> Markup:
    return Markup(segno.make_qr(link, error="l").svg_inline(omitsize=True, light="#fff"))
