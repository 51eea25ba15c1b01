// Draws boards, and turns what the user does into the events that elements carry in `data-event`.
//
// New HTML is patched into the old, so focus, scrolling, a slider being dragged and an opened <details> all last.
// Give an element an `id` to have it replaced, not patched, when the id changes.
// What a script puts into an element with `data-keep` is left alone.
import { Charts } from "./charts.js";
import { listenToFigures, misfits } from "./figures.js";
import { Tips } from "./tips.js";
import { Turning } from "./turning.js";

/** @typedef {{type: string, [field: string]: any}} ScreenEvent */
/**
 * These types mirror those of board.py.
 * @typedef {{position: number, last: number, marks: number[], frames: Record<number, string>, asking: boolean,
 *   growing: boolean, alone: boolean, played?: number[]}} Steps
 * @typedef {{nodes: any[], edges: any[], directed: boolean, automatic: boolean, framing: number,
 *   narrow: boolean}} Canvas
 * @typedef {{html: string, steps?: Steps | null, canvas?: Canvas | null, presenting?: boolean}} Board
 */
/**
 * @typedef {object} Host
 * @property {(event: ScreenEvent) => void} emit
 * @property {ScreenEvent[]} pending the events that no board shows yet
 * @property {() => Promise<any>} [plotly]
 * @property {BoardView} [view]
 */

const FIELDS = "input, select, textarea";
const FINGER = 24; // px; quick taps further apart than this are two presses
const TEXT_FIELDS = 'input[data-event]:is(:not([type]), [type="text"], [type="number"])';
const SLIDERS = 'input[type="range"][data-event]';
const SLOTS = "[data-slot], [data-chart]"; // what is in them is never patched
const KEY_TO_CHANGE = 100; // ms; a later change comes from the opened list

/** This holds the fields that the user is typing in or dragging. They keep their value until it is sent. */
export const edited = new WeakSet();

/** Tells whether one node can be patched into the other. @param {any} a @param {any} b */
const alike = (a, b) =>
  a.nodeName === b.nodeName && a.id === b.id && a.type === b.type && a.matches?.(SLOTS) === b.matches?.(SLOTS);

/** Makes the children of `old` equal to those of `fresh`. @param {ParentNode} old @param {ParentNode} fresh */
function patch(old, fresh) {
  const present = [...old.childNodes];
  const wanted = [...fresh.childNodes];
  wanted.forEach((node, i) => {
    if (!present[i]) old.append(node);
    else if (!alike(present[i], node)) present[i].replaceWith(node);
    else if (node instanceof Element) patchElement(present[i], node);
    else if (present[i].nodeValue !== node.nodeValue) present[i].nodeValue = node.nodeValue;
  });
  for (const node of present.slice(wanted.length)) node.remove();
}

/** Makes `old` equal to `fresh`, but for what the user is typing in it. @param {any} old @param {any} fresh */
function patchElement(old, fresh) {
  if (old.isEqualNode(fresh) && !old.matches(FIELDS) && !old.querySelector(FIELDS)) return;
  const { value, checked } = fresh;
  if (old.dataset?.version !== fresh.dataset?.version) old.replaceChildren(...fresh.childNodes);
  const unchanged = old.matches("input, textarea") && old.defaultValue === fresh.defaultValue;
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const attribute of fresh.attributes) {
    if (old.getAttribute(attribute.name) !== attribute.value) old.setAttribute(attribute.name, attribute.value);
  }
  if (!old.matches(SLOTS) && !old.hasAttribute("data-keep")) patch(old, fresh);
  if (!old.matches(FIELDS) || (edited.has(old) && (unchanged || old === document.activeElement))) return;
  if (old.value !== value) old.value = value;
  if (checked !== undefined) old.checked = checked;
}

/** This is the view of a screen that has no script of its own. Those that have one extend it. */
export default class BoardView {
  measuring = 0;
  clicked = { control: null, x: 0, y: 0 };
  patching = false;
  /** This field's change is still to be sent, on Enter or on leaving it. @type {any} */
  unsent;

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.listening = new AbortController();
    this.charts = new Charts(this);
    this.tips = new Tips(this);
    this.turning = new Turning(this);
    listenToFigures(this);
    this.listenToUnsent();
    this.listen(window, "resize", () => this.fit());
    this.listen(document, "click", ({ target }) => this.closeMenus(target));
    this.listen(document, "keydown", ({ key }) => key === "Escape" && this.closeMenus(root));
    root.addEventListener("click", (event) => this.refuseDoubleClick(event), {
      capture: true,
      signal: this.listening.signal,
    });
    this.listen(root, "click", ({ target }) => {
      const element = target.closest("[data-event]:not(form)");
      if (element && !target.closest(FIELDS) && !element.disabled) this.send(element);
    });
    this.listen(root, "keydown", ({ key, target }) => {
      if (key === "Enter" && target.matches(`[data-event]:not(button, a, ${FIELDS})`)) this.send(target);
    });
    this.listen(root, "input", ({ target }) => {
      edited.add(target);
      this.slide();
    });
    this.listen(root, "change", ({ target }) => {
      if (!target.dataset.event || this.patching) return; // a field that is being replaced may report a change
      this.unsent = undefined;
      edited.delete(target);
      const value = target.type === "checkbox" ? target.checked : target.value;
      this.send(target, target.matches(TEXT_FIELDS) ? { value, typed: true } : { value });
    });
    this.listen(root, "submit", (event) => {
      event.preventDefault();
      if (event.target.dataset.event) this.send(event.target, Object.fromEntries(new FormData(event.target)));
    });
  }

  /**
   * Holds back a change until Enter is pressed or its field is left, and drops it on Escape.
   * A closed list reports a change at every key, though the user is only on the way to a choice.
   */
  listenToUnsent() {
    let browsing = 0; // a timer, for as long as a change would be the last key's
    const finish = (/** @type {any} */ field, wanted = true) => {
      if (field !== this.unsent || this.patching) return false;
      const list = field.matches("select");
      const before = list ? (field.querySelector("[selected]") ?? field.options[0]).value : field.defaultValue;
      this.unsent = undefined;
      edited.delete(field);
      if (wanted && field.value !== before) field.dispatchEvent(new Event("change", { bubbles: true }));
      else field.value = before;
      return true;
    };
    const pressed = (/** @type {any} */ event) => {
      const { key, target } = event;
      clearTimeout(browsing);
      browsing = 0;
      if (key === "Escape" && target.matches(TEXT_FIELDS) && edited.has(target)) this.unsent = target;
      if (key === "Enter" || key === "Escape") {
        if (finish(target, key === "Enter")) event.preventDefault();
      } else if (target.matches("select[data-event]") && key !== "Tab" && (key !== " " || this.unsent)) {
        browsing = setTimeout(() => {
          browsing = 0;
        }, KEY_TO_CHANGE);
      }
    };
    for (const type of ["keydown", "keypress"]) this.listen(this.root, type, pressed);
    this.listen(this.root, "focusout", ({ target }) => finish(target));
    const hold = (/** @type {Event} */ event) => {
      if (!browsing || !event.isTrusted) return;
      this.unsent = event.target;
      event.stopPropagation();
    };
    this.root.addEventListener("change", hold, { capture: true, signal: this.listening.signal });
  }

  /** Sends what is being typed, as leaving its field would. */
  commitTyping() {
    for (const field of this.root.querySelectorAll(TEXT_FIELDS)) {
      if (edited.has(field)) field.dispatchEvent(new Event("change", { bubbles: true }));
    }
  }

  /**
   * Adds a listener that lasts until the view is disposed of.
   * @param {EventTarget} target @param {string} type @param {(event: any) => void} listener
   */
  listen(target, type, listener) {
    target.addEventListener(type, listener, { signal: this.listening.signal });
  }

  /** Sends the event that an element carries, with these fields added. @param {HTMLElement} element @param {object} fields */
  send(element, fields = {}) {
    this.handle({ ...JSON.parse(element.dataset.event ?? ""), ...fields });
  }

  /**
   * Drops the second click of a double click, which would skip what the first brought, or hit what has moved there since.
   * A button with `data-repeats` takes both clicks, and so does a figure inside an element with it.
   * @param {any} event
   */
  refuseDoubleClick(event) {
    const { control: first, x, y } = this.clicked;
    // A figure is drawn anew after each click, so the element round it stands for it.
    const repeatingFigure = event.target.closest("svg.clickable")?.closest("[data-repeats]");
    const control = repeatingFigure ?? event.target.closest("button, tr[data-event], svg.clickable");
    const double = event.detail > 1 && Math.hypot(event.clientX - x, event.clientY - y) < FINGER;
    if (!double) this.clicked = { control, x: event.clientX, y: event.clientY };
    if (!double || !control || (control === first && control.matches("[data-repeats]"))) return;
    event.stopImmediatePropagation();
    event.preventDefault();
  }

  /** Sends the value of a slider that is being dragged, as often as boards come back. */
  slide() {
    for (const slider of /** @type {NodeListOf<HTMLInputElement>} */ (this.root.querySelectorAll(SLIDERS))) {
      const ahead = edited.has(slider) && slider.value !== slider.defaultValue;
      if (ahead && !this.host.pending.length) this.send(slider, { value: slider.value });
    }
  }

  /** Passes an event to the host. A screen's own view may deal with some itself. @param {ScreenEvent} event */
  handle(event) {
    this.host.emit(event);
  }

  /** Patches a new board into the page, and keeps the focus where the user would look for it. @param {Board} board */
  show({ html }) {
    const focused = document.activeElement;
    const event = this.root.contains(focused) && focused?.getAttribute("data-event");
    const feedback = focused?.closest("form")?.querySelector("[aria-live]");
    const part = this.find("[data-part]")?.id;
    const group = focused?.closest("[data-focus-group]");
    const template = document.createElement("template");
    template.innerHTML = html;
    this.patching = true;
    patch(this.root, template.content);
    this.patching = false;
    if (event && !focused?.isConnected) this.handOver(focused, this.find(`[data-event="${CSS.escape(event)}"]`));
    // A control that is spent, as Check is, would drop the focus to the top of the page.
    const spent = !focused?.isConnected || focused.matches(":disabled");
    if (spent && feedback instanceof HTMLElement) feedback.focus();
    else if (spent) /** @type {HTMLElement | null} */ (group?.querySelector("button:enabled"))?.focus();
    if (this.tips.owner) this.tips.show(this.tips.owner.isConnected ? this.tips.owner : null);
    // A new part of the lesson, or a new question, begins at its top.
    if (part && part !== this.find("[data-part]")?.id) this.root.scrollIntoView();
    this.turning.restore();
    setTimeout(() => this.slide());
    this.fit();
  }

  /**
   * Gives the focus, and what was being typed, to the control that has taken another's place.
   * @param {any} old @param {any} fresh
   */
  handOver(old, fresh) {
    fresh?.focus({ preventScroll: true });
    if (fresh?.type !== "text" || old.type !== "text") return;
    if (edited.has(old)) {
      fresh.value = old.value;
      edited.add(fresh);
      this.unsent = fresh; // the browser reports no change for a value that a script has set
    }
    fresh.setSelectionRange(old.selectionStart, old.selectionEnd);
  }

  /** Has the figures drawn again where their slots have changed. */
  fit() {
    this.charts.draw();
    clearTimeout(this.measuring);
    this.root.toggleAttribute("data-measuring", true);
    this.measuring = setTimeout(() => {
      const sizes = misfits(this.root);
      if (Object.keys(sizes).length && !this.host.pending.length) this.host.emit({ type: "Measure", sizes });
      this.root.toggleAttribute("data-measuring", false);
    }, 60);
  }

  /** Closes the menus that a click lies outside of, and any in which it pressed a button. @param {Element} target */
  closeMenus(target) {
    for (const menu of this.root.querySelectorAll("details.menu[open]")) {
      if (!menu.contains(target) || target.closest("button")) menu.removeAttribute("open");
    }
  }

  /** @param {string} selector @returns {HTMLElement | null} */
  find(selector) {
    return this.root.querySelector(selector);
  }

  dispose() {
    this.listening.abort();
    clearTimeout(this.measuring);
    this.charts.draw();
  }
}
