// Joins the editor's parts: the board, the canvas, the inspector, the dialogs and the keys.
import BoardView, { edited } from "../../web/board.js";
import { listenToDialog, showDialog } from "./dialogs.js";
import { EditorCanvas } from "./editor-canvas.js";
import { EditorInspector } from "./editor-inspector.js";

/** @typedef {import("../../web/board.js").ScreenEvent} ScreenEvent */

const NARROW = 480; // px; a canvas of less is laid out for a phone

export default class DrawView extends BoardView {
  /** What the canvas shows; null if the drawing is too large. @type {any} */
  data = null;
  /** What the Add form held, until a board shows whether that row was taken. @type {string[] | null} */
  addedRow = null;

  /** @param {HTMLElement} root @param {import("../../web/board.js").Host} host */
  constructor(root, host) {
    super(root, host);
    const gesture = (/** @type {ScreenEvent} */ event) => this.handle({ ...event, on_canvas: true });
    /** @type {EditorCanvas} */
    this.canvas = new EditorCanvas({
      send: gesture,
      select: (selection) => {
        this.inspector.select(selection);
        this.markRow();
      },
      painted: () => this.inspector.follow(),
    });
    this.inspector = new EditorInspector(this.canvas, gesture);
    this.theming = new MutationObserver(() => this.canvas.paint());
    this.theming.observe(root, { attributeFilter: ["data-theme"] });
    this.listen(document, "keydown", (event) => this.key(event));
    this.listen(root, "click", ({ target }) => target.matches(".editor-fit") && this.canvas.refit());
    this.listen(root, "focusin", ({ target }) => this.focus(target.closest("tr")?.dataset.key));
    this.listen(root, "focusout", () => this.focus());
    this.listen(root, "submit", ({ target }) => {
      if (!target.closest(".editor-tables")) return;
      this.addedRow = this.addFields.map((field) => field.value);
      target.reset(); // at once, so that the next row can be typed without waiting
      target.elements[0].focus();
    });
    listenToDialog(this);
  }

  get rows() {
    return /** @type {NodeListOf<HTMLElement>} */ (this.root.querySelectorAll("tbody tr"));
  }

  get addFields() {
    return /** @type {HTMLInputElement[]} */ ([...this.root.querySelectorAll(".editor-tables form input")]);
  }

  /** Puts a refused row back into the Add form, unless the user has begun the next. */
  restoreRefusedRow() {
    const row = this.addedRow;
    if (!row || this.host.pending.some(({ type }) => type === "AddEdge" || type === "AddNode")) return;
    this.addedRow = null;
    const fields = this.addFields;
    const refused = this.find(".editor-problem .notice");
    if (!refused || fields.length !== row.length || fields.some((field) => field.value)) return;
    fields.forEach((field, i) => {
      field.value = row[i];
      edited.add(field);
    });
    if (document.activeElement === fields[0]) fields[fields.length - 1].focus();
  }

  /** @param {import("../../web/board.js").Board} board */
  show(board) {
    const before = this.rows.length;
    this.data = board.canvas;
    super.show(board);
    showDialog(this);
    this.restoreRefusedRow();
    if (this.rows.length === before + 1) reveal(this.rows[before]);
    const slot = /** @type {HTMLElement} */ (this.find(".editor-slot"));
    if (!this.data) {
      this.inspector.select();
      slot.replaceChildren();
      return;
    }
    if (!slot.firstChild) slot.append(this.canvas.element, this.inspector.element);
    this.canvas.show(this.data, this.host.pending);
    this.markRow();
    const narrow = slot.clientWidth < NARROW;
    if (narrow !== this.data.narrow && !this.host.pending.length) this.host.emit({ type: "FitCanvas", narrow });
  }

  commitTyping() {
    super.commitTyping();
    this.inspector.commit();
  }

  /** @param {ScreenEvent} event */
  handle(event) {
    if (!event.on_canvas) this.inspector.select();
    if (event.type === "Accept") event.text = this.root.querySelector("textarea")?.value;
    super.handle(event);
    if (event.key || event.position) this.canvas.show(this.data, this.host.pending);
  }

  /** @param {KeyboardEvent & {target: HTMLInputElement}} event */
  key(event) {
    const { target } = event;
    const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    const typing = this.inspector.typed || (edited.has(target) && target.value && target !== this.inspector.field);
    if (event.key === "Escape") this.canvas.cancel();
    if (!["z", "y"].includes(letter) || typing || this.find("dialog[open]")) return;
    event.preventDefault();
    this.handle({ type: "Command", name: letter === "y" || event.shiftKey ? "redo" : "undo" });
  }

  /** The row that has the focus glows on the canvas. @param {string} [key] */
  focus(key) {
    this.canvas.focused = key;
    this.canvas.mark();
    this.markRow();
  }

  /** What is selected on the canvas is marked in the table. */
  markRow() {
    for (const row of this.rows) {
      if (row.classList.toggle("selected", row.dataset.key === this.canvas.selected?.key)) reveal(row);
    }
  }

  dispose() {
    super.dispose();
    this.theming.disconnect();
    this.canvas.dispose();
  }
}

/** Scrolls the table and never the page, which would move the canvas under the mouse. @param {HTMLElement} row */
function reveal(row) {
  const rows = /** @type {HTMLElement} */ (row.closest(".editor-rows"));
  const [least, most] = [row.offsetTop + row.offsetHeight - rows.clientHeight + 1, row.offsetTop - row.offsetHeight];
  rows.scrollTop = Math.max(least, Math.min(most, rows.scrollTop));
}
