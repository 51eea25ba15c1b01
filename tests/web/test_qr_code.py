import io
import re
from urllib.parse import urlencode

import pytest
import segno

import mmf
from mmf.formats import link
from mmf.web.events import Turn
from mmf.web.qr_code import ShowCode
from tests.oracles.named import named_network
from tests.screens.driving import address, after, html, opened

RUSH_HOUR = mmf.load("rush-hour")


@pytest.mark.parametrize("page", ["explore", "jam"])
def test_the_code_holds_the_place_or_says_why_there_is_none(page):
    visit = after(opened(page, {"v": "1", "net": link.encode(RUSH_HOUR), "steps": "answer", "present": "1"}), Turn(1))
    place = {name: value for name, value in address(visit).items() if name not in ("steps", "present")}
    segno.make_qr(f"https://example.org/mmf/?{urlencode(place)}", error="l").save(code := io.BytesIO(), "svg")
    modules = re.search(r'stroke="#000" d="([^"]+)', code.getvalue().decode())[1]
    assert modules in html(after(visit, ShowCode("https://example.org/mmf/")))
    for local in "http://127.0.0.1:8501/", "http://localhost/", "http://[::1]/", "http://0.0.0.0/", "file:///a/":
        assert "Only this machine can open" in html(after(visit, ShowCode(local)))
    large = opened(page, drawing=named_network(1, 12, 20).changed(description=str(7**1500)))
    assert "too long to scan" in html(after(large, ShowCode("http://192.168.1.4:8501/")))
