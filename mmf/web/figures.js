// What a script adds to the figures that Python draws: measuring their slots, clicks, hovering and saving.
import { listenToMotion } from "./motion.js";
import { followDarkTheme } from "./palette.js";
import { saveFigure } from "./saving.js";

/** @typedef {import("./board.js").default} BoardView */
const GRAIN = 4; // sizes are rounded down to this, so that visitors with like windows share their frames

/** The slots whose figures were drawn for another size. @param {HTMLElement} root */
export function misfits(root) {
  /** @type {Record<string, number[]>} */
  const sizes = {};
  for (const slot of /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("[data-slot]"))) {
    const unit = Number.parseFloat(getComputedStyle(slot).fontSize) / 16;
    const room = [slot.clientWidth, slot.clientHeight].map((length) => Math.floor(length / unit / GRAIN) * GRAIN);
    const drawn = (slot.dataset.size ?? "").split(" ").map(Number);
    const fits = room.every((length, i) => length >= drawn[i] && length <= drawn[i] * 1.03 + GRAIN);
    if (slot.clientWidth && !fits) sizes[slot.dataset.slot ?? ""] = room;
  }
  return sizes;
}

/** Lights whatever stands for the same edges. @param {HTMLElement} root @param {Element | null} target */
export function link(root, target) {
  const own = /** @type {HTMLElement | null | undefined} */ (
    target?.closest("[data-edges], [data-edge], [data-node], [data-vertex]")
  );
  const edges = (own?.dataset.edge ?? own?.dataset.edges ?? "").split(" ").filter(Boolean);
  const selectors = edges.map((e) => `[data-edge="${e}"], [data-edges="${e}"]`);
  // Edges are numbered within their own network.
  const scope = own?.closest("[data-linked]") ?? own?.closest("svg");
  for (const element of root.querySelectorAll(".lit")) element.classList.remove("lit");
  for (const element of (selectors.length && scope?.querySelectorAll(selectors.join())) || [])
    element.classList.add("lit");
  own?.classList.add("lit");
}

/** @param {BoardView} view */
export function listenToFigures(view) {
  const { root } = view;
  view.listen(root, "pointerover", ({ target }) => link(root, target));
  view.listen(root, "focusin", ({ target }) => link(root, target));
  view.listen(root, "pointerleave", () => link(root, null));
  view.listen(root, "click", ({ target }) => {
    const format = target.closest("[data-save]")?.dataset.save;
    if (format) saveFigure(target.closest(".figure"), format);
  });
  listenToClicks(view);
  listenToMotion(view);
  followDarkTheme();
}

/** What a click on a node or an edge means. @param {any} target */
export function clickOn(target) {
  const part = target.closest("svg.clickable :is([data-node], [data-edge])");
  if (!part) return null;
  const { node, edge } = part.dataset;
  const figure = part.closest("[data-slot]").dataset.slot;
  return { type: node ? "ClickNode" : "ClickEdge", figure, index: Number(node ?? edge) };
}

/** A browser drops the click if the figure is redrawn while the button is down. Then the release counts. @param {BoardView} view */
function listenToClicks(view) {
  /** @type {Element | null} */
  let pressed = null;
  let meant = "";
  let sent = false;
  view.listen(view.root, "pointerdown", ({ target, button }) => {
    pressed = button === 0 ? target : null;
    meant = JSON.stringify(clickOn(target));
    sent = false;
  });
  view.listen(view.root, "pointerup", ({ target }) => {
    const event = clickOn(target);
    if (event && pressed && !pressed.isConnected && JSON.stringify(event) === meant) {
      view.handle(event);
      sent = true;
    }
    pressed = null;
  });
  view.listen(view.root, "click", ({ target }) => {
    const event = clickOn(target);
    if (event && !sent) view.handle(event);
    sent = false;
  });
}
