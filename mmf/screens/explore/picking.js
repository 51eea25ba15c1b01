// Picks a vertex in the shape or the side view: by a click or a tap, or with ↑, ↓ and Enter.
import { link } from "../../web/figures.js";

/** @param {import("../../web/board.js").default} view */
export function listenToPicking(view) {
  const pick = (/** @type {Element | null} */ dot) =>
    dot && view.handle({ type: "PickVertex", value: dot.getAttribute("data-vertex") });
  view.listen(
    view.root,
    "click",
    ({ target }) => view.turning.dragged || pick(target.closest(".pickable [data-vertex]")),
  );
  view.listen(view.root, "keydown", (event) => {
    if (!event.target.matches("[data-slot].pickable")) return;
    const dots = [...event.target.querySelectorAll("[data-vertex]")];
    const at = dots.indexOf(view.tips.owner);
    if (event.key === "Enter") pick(dots[at]);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const dot = dots.at(event.key === "ArrowDown" ? (at + 1) % dots.length : Math.max(at, 0) - 1);
    view.tips.show(dot);
    link(view.root, dot);
  });
}
