"""Helpers for driving Explore."""

from mmf.formats import link
from mmf.formats.samples import samples
from tests.browser.driving import drawn, settle, visit, words


def explore(page, drawing, **parameters):
    """Open a sample by its name, or a drawing, by link."""
    net = link.encode(samples()[drawing] if isinstance(drawing, str) else drawing)
    visit(page, "/?" + "&".join(f"{name}={value}" for name, value in ({"v": 1, "net": net} | parameters).items()))


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def press(page, name):
    button(page, name).click()
    settle(page)


def title(page):
    return words(page.locator(".narration h2"))


def position(page):
    return int(page.get_by_label("Step", exact=True).input_value())


def edges_in_role(page, slot, role):
    return {(edge["source"], edge["target"]) for edge in drawn(page, slot)["edges"] if edge["role"] == role}


def edges_across_cut(page, slot):
    return edges_in_role(page, slot, "leaving") | edges_in_role(page, slot, "entering")


def nodes_in_role(page, slot, role):
    return {node["name"] for node in drawn(page, slot)["nodes"] if node["role"] == role}


def labels(page, slot="network"):
    return [edge["label"] for edge in drawn(page, slot)["edges"]]


def from_menu(page, menu, entry):
    """Press a button, or tick a box, in one of the toolbar's menus."""
    page.locator(".bar summary", has_text=menu).click()
    page.locator(".bar .menu[open] > div > *", has_text=entry).click()
    page.keyboard.press("Escape")
    settle(page)


def download(page, entry):
    with page.expect_download(timeout=120_000) as started:
        from_menu(page, "Share", entry)
    return started.value


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)
