// The field and buttons that open on a selected node or edge. On something just made there is the field alone.

/** @import {ScreenEvent} from "../../web/board.js" */
/** @import {EditorCanvas, Selection} from "./editor-canvas.js" */

const ACTIONS = { node: ["source", "sink", "loop", "delete"], edge: ["reverse", "delete"] };

export class EditorInspector {
  element = Object.assign(document.createElement("div"), { className: "editor-inspector", hidden: true });
  field = Object.assign(document.createElement("input"), { autocomplete: "off", spellcheck: false });
  buttons = document.createElement("div");
  typed = false;

  /** @param {EditorCanvas} canvas @param {(event: ScreenEvent) => void} send */
  constructor(canvas, send) {
    this.canvas = canvas;
    this.send = send;
    this.element.append(this.field, this.buttons);
    this.field.addEventListener("input", () => {
      this.typed = true;
    });
    this.field.addEventListener("blur", () => this.commit());
    this.element.addEventListener("keydown", (event) => this.key(event));
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget instanceof Node && !this.element.contains(relatedTarget)) this.select();
    });
  }

  /** @param {Selection} [selection] */
  select(selection) {
    this.commit();
    const { canvas, field } = this;
    canvas.selected = selection;
    canvas.mark();
    this.element.hidden = !selection;
    if (!selection) return;
    const isNode = canvas.isNode(selection.key);
    const actions = selection.fresh ? [] : canvas.shown.directed ? ACTIONS[isNode ? "node" : "edge"] : ["delete"];
    const buttons = actions.map((action) =>
      Object.assign(document.createElement("button"), {
        textContent: action[0].toUpperCase() + action.slice(1),
        onclick: () => this.act(action),
      }),
    );
    this.buttons.replaceChildren(...buttons);
    field.hidden = !isNode && !canvas.shown.directed;
    field.ariaLabel = isNode ? "Name" : "Capacity"; // no keypad for numbers, since those lack the / of a fraction
    this.follow();
    (field.hidden ? buttons[0] : field).focus({ preventScroll: true });
    field.select();
  }

  /** Keeps to its node or edge, and to its text until the user types. */
  follow() {
    const { canvas, field, buttons } = this;
    if (!canvas.selected) return;
    const handle = canvas.picture.handles.get(canvas.selected.key);
    if (!handle) {
      this.select();
      return;
    }
    const { clientWidth: width, clientHeight: height } = canvas.element;
    const [x, y] = [width / 2 + handle.offsetLeft, height / 2 + handle.offsetTop];
    Object.assign(this.element.style, { left: `${x}px`, top: `${y}px` });
    const half = buttons.offsetWidth / 2 + 4;
    buttons.style.left = `${Math.max(half - x, Math.min(0, width - half - x))}px`;
    buttons.style.top = `${y > height - 80 ? -30 - buttons.offsetHeight : 30}px`;
    if (this.typed || field.value === handle.dataset.text) return;
    field.value = handle.dataset.text ?? "";
    if (document.activeElement === field) field.select();
  }

  commit() {
    const key = this.canvas.selected?.key;
    if (!this.typed) return;
    this.typed = false;
    this.edit(key, this.canvas.isNode(key) ? "rename" : "capacity", this.field.value);
  }

  /** @param {string} action */
  act(action) {
    const key = this.canvas.selected?.key;
    this.select();
    this.edit(key, action);
  }

  /** @param {string | undefined} key @param {string} action */
  edit(key, action, value = "") {
    const target = this.canvas.isNode(key) ? { type: "EditNode", node: key } : { type: "EditEdge", edge: key };
    this.send({ ...target, action, value, typed: Boolean(value) });
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    if (event.key === "Escape") this.typed = false;
    if (event.key === "Escape" || (event.key === "Enter" && event.target === this.field)) this.select();
    else if (event.key === "Delete" && event.target !== this.field) this.act("delete");
    else return;
    event.preventDefault();
  }
}
