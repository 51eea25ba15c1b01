// Keeps a canvas in each slot of a board. A canvas outlives the board, and so does its camera.

export const SLOTS = "[data-network], [data-figure]";

/** The classic scripts of mmf/views/static. @returns {any} */
export const figures = () => Reflect.get(window, "mmf");

export class Canvases {
  /** @param {import("./board.js").Host["emit"]} emit */
  constructor(emit) {
    this.emit = emit;
    /** @type {Map<string, any>} */
    this.named = new Map();
  }

  /** @param {HTMLElement} root */
  fill(root) {
    const gone = new Map(this.named);
    for (const slot of root.querySelectorAll(`:is(${SLOTS})[data-content]`)) {
      const kind = slot.hasAttribute("data-network") ? "network" : "figure";
      const figure = slot.getAttribute(`data-${kind}`);
      const key = `${kind} ${figure}`;
      gone.delete(key);
      const clicked = (/** @type {any} */ { type, index, customdata }) =>
        this.emit(
          type === "point"
            ? { type: "PickVertex", value: customdata }
            : { type: type === "node" ? "ClickNode" : "ClickEdge", figure, index },
        );
      if (!this.named.has(key)) this.named.set(key, new (figures()[kind].Canvas)(clicked));
      const canvas = this.named.get(key);
      if (canvas.element.parentNode !== slot) slot.replaceChildren(canvas.element);
      canvas.update(JSON.parse(slot.getAttribute("data-content") ?? ""));
    }
    for (const [key, canvas] of gone) {
      canvas.dispose();
      this.named.delete(key);
    }
  }
}
