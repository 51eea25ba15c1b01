// Presses a vertex's mark by a click or a tap. With the focus on a figure, ↑ and ↓ go through its marks, or its roads
// and nodes, and Enter presses one.
import { clickOn, link } from "./figures.js";

const PARTS = "[data-vertex], [data-edge][data-role], [data-node]";

/** @param {import("./board.js").default} view */
export function listenToPicking(view) {
  /** By slot, the part that the keys have reached. It outlasts a redrawing. @type {Map<string, string>} */
  const reached = new Map();
  const press = (/** @type {Element | null | undefined} */ part) => {
    const vertex = part?.getAttribute("data-vertex");
    const event = vertex ? { type: "PickVertex", value: vertex } : part && clickOn(part);
    if (event) view.handle(event);
  };
  view.listen(view.root, "click", ({ target }) => press(target.closest(".pickable [data-vertex]")));
  view.listen(view.root, "keydown", (event) => {
    if (!event.target.matches("[data-slot].pickable")) return;
    const parts = [...event.target.querySelectorAll(PARTS)];
    const names = parts.map(({ dataset }, i) => nameOf(dataset, i));
    const order = [...names].sort();
    const at = order.indexOf(reached.get(event.target.dataset.slot) ?? "");
    if (event.key === "Enter") press(parts[names.indexOf(order[at])]);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const name = order.at(event.key === "ArrowDown" ? (at + 1) % order.length : Math.max(at, 0) - 1) ?? "";
    reached.set(event.target.dataset.slot, name);
    view.tips.show(parts[names.indexOf(name)]);
    link(view.root, parts[names.indexOf(name)]);
  });
}

/** A name that sorts the roads before the nodes, each in their own order. @param {DOMStringMap} part @param {number} i */
function nameOf({ edge, node }, i) {
  return `${node ? "node" : "edge"} ${String(node ?? edge ?? i).padStart(4, "0")}`;
}
