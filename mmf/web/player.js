// Present, and moving through a screen's steps: by buttons, keys, a slider or a timer. The app sends the frames beside the current
// one, so that a press paints at once; an exported file has them all.
import BoardView, { edited } from "./board.js";
import { notify } from "./notices.js";
import { listenToPicking } from "./picking.js";

/** @import {Board, Host, ScreenEvent, Steps} from "./board.js" */
/** @type {Record<string, string>} */
const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last" };
/** @type {Record<string, string>} */
const SHIFTED = { next: "later", back: "earlier" };
/** @type {Steps} */
const NO_STEPS = { position: 0, last: 0, marks: [], frames: {}, asking: false, growing: false, alone: false };

export default class Player extends BoardView {
  steps = NO_STEPS;
  /** Steps that are painted, and that the server is yet to hear of. @type {ScreenEvent[]} */
  held = [];
  seconds = "3";
  playing = 0;
  pointing = false;
  painted = -1;

  /** @param {HTMLElement} root @param {Host} host */
  constructor(root, host) {
    super(root, host);
    listenToPicking(this);
    this.listen(document, "keydown", (event) => this.key(event));
    this.listen(document, "fullscreenchange", () => document.fullscreenElement || this.escape());
    this.listen(document, "pointerdown", () => Object.assign(this, { pointing: true }));
    this.listen(root, "click", ({ target }) => this.act(target.closest("button")));
    this.listen(root, "change", ({ target }) => this.act(target));
  }

  get pending() {
    return [...this.host.pending, ...this.held];
  }

  /** Where the user is going, which may be ahead of what the server has confirmed. @returns {number} */
  get position() {
    return this.pending.findLast(({ type }) => type === "Go")?.position ?? this.steps.position;
  }

  /** @param {ScreenEvent[]} events */
  emit(...events) {
    for (const event of [...this.held.splice(0), ...events]) this.host.emit(event);
  }

  /** @param {ScreenEvent} event */
  handle(event) {
    this.emit(event);
  }

  /** @param {Board} board */
  show({ html, steps, presenting }) {
    const { position, frames, alone } = steps ?? NO_STEPS;
    this.steps = { ...(steps ?? NO_STEPS), frames: { ...frames, [position]: html } };
    if (!this.pending.some(({ type }) => type === "Present"))
      this.root.toggleAttribute("data-presenting", Boolean(presenting));
    this.paint();
    if (alone) setTimeout(() => this.pending.length || this.emit({ type: "Go", position: this.position }), 20);
  }

  paint() {
    const { position, root } = this;
    const html = this.steps.frames[position];
    if (!html) return;
    if (position !== this.painted)
      root.toggleAttribute("data-still", position !== this.painted + 1 || this.painted < 0);
    this.painted = position;
    super.show({ html });
    if (!this.pending.some(({ type }) => type === "Turn")) root.removeAttribute("data-busy");
    Object.assign(this.find('[data-action="speed"]') ?? {}, { value: this.seconds });
  }

  /** For a step that is not at hand. @param {ScreenEvent} event */
  ask(event) {
    this.root.toggleAttribute("data-busy", true);
    this.emit(event);
  }

  /** @param {HTMLInputElement | null} control */
  act(control) {
    const { move, action } = control?.dataset ?? {};
    if (!control) return;
    edited.delete(control);
    // After a click, a list that kept the focus would take the arrow keys, and a button the space bar.
    if (this.pointing && control.matches("select, button")) control.blur();
    if (move) this.move(move);
    if (action === "slide") this.go(Number(control.value));
    if (action === "speed") this.seconds = control.value;
    if (action === "play" || (action === "speed" && this.playing)) this.play(action === "speed" || !this.playing);
    if (action === "present") this.present(!this.presenting);
    if (action === "copy") copyAddress();
    if (action === "code")
      this.emit({ type: "ShowCode", page: this.find(".qr-code") ? "" : location.href.split("?")[0] });
  }

  /** @param {string} to */
  move(to) {
    this.commitTyping();
    const [here, { last, marks, asking }] = [this.position, this.steps];
    // Only the server knows where Next leads if it may bring a question, or if the run is about to change.
    const unsure = asking || this.pending.some(({ type }) => !["Go", "Poll", "Measure", "Arrive"].includes(type));
    if (unsure && (to === "next" || to === "back")) return this.ask({ type: "Turn", by: to === "next" ? 1 : -1 });
    const earlier = marks.findLast((mark) => mark < here) ?? 0;
    const later = marks.find((mark) => mark > here) ?? last;
    this.go({ first: 0, earlier, back: here - 1, next: here + 1, later, last }[to] ?? here);
  }

  /** @param {number} position */
  go(position) {
    if (position < 0 || position > this.steps.last || (position === this.position && !this.steps.asking)) return;
    if (this.steps.asking || !this.steps.frames[position]) return this.ask({ type: "Go", position });
    this.held.push({ type: "Go", position });
    this.paint();
    // Telling the server sets Streamlit to work in this same thread, so a step that is at hand is painted first.
    requestAnimationFrame(() => setTimeout(() => this.emit()));
  }

  /** @param {boolean} on */
  play(on) {
    const starting = on && !this.playing;
    clearInterval(this.playing);
    this.playing = on ? setInterval(() => this.tick(), 1000 * Number(this.seconds)) : 0;
    this.root.toggleAttribute("data-playing", on);
    if (starting && this.playedOut) this.go(this.steps.played?.[0] ?? 0);
    else if (starting) this.tick();
  }

  get playedOut() {
    return this.position >= (this.steps.played?.at(-1) ?? this.steps.last) && !this.steps.growing;
  }

  tick() {
    if (this.find(".asked")) return this.play(false);
    if (edited.has(document.activeElement ?? this.root)) return; // the next step would take the field away
    const talked = this.steps.played?.find((position) => position > this.position);
    if (!this.pending.length && talked) this.go(talked);
    else if (!this.pending.length && !this.playedOut) this.move("next");
    if (this.playedOut) this.play(false);
  }

  /** @param {boolean} on */
  present(on) {
    if (on === this.presenting) return;
    this.root.toggleAttribute("data-presenting", on);
    this.emit({ type: "Present", value: on });
    this.fillScreen(on);
  }

  /** Esc closes the QR code if that shows, and otherwise ends Present. */
  escape() {
    if (this.find(".qr-code")) this.emit({ type: "ShowCode", page: "" });
    else this.present(false);
  }

  get presenting() {
    return this.root.hasAttribute("data-presenting");
  }

  /** @param {boolean} on */
  fillScreen(on) {
    const change = on ? document.documentElement.requestFullscreen?.() : document.exitFullscreen();
    change?.catch(() => {}); // without full screen, the window will do
  }

  /** @param {KeyboardEvent & {target: Element}} event */
  key(event) {
    this.pointing = false;
    const typing = event.target.closest?.('input:not([data-action], [type="checkbox"]), textarea, select');
    if (event.ctrlKey || event.altKey || event.metaKey || (typing && !event.key.startsWith("Page"))) return;
    const to = KEYS[event.key];
    if (to) this.move((event.shiftKey && SHIFTED[to]) || to);
    else if (event.key.toLowerCase() === "p") this.present(!this.presenting);
    else if (event.key === "Escape") this.escape();
    else if (event.key === " " && event.target === document.body) this.play(!this.playing);
    else return;
    event.preventDefault();
  }

  dispose() {
    super.dispose();
    this.play(false);
  }
}

/** Over plain HTTP to another machine there is no clipboard. */
async function copyAddress() {
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    prompt("Copy this link:", location.href);
  }
  const local = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  const caveat = local ? " Its address is local, so it opens only where someone runs the app themselves." : "";
  notify("link", `The link is copied.${caveat}`, { seconds: 6 });
}
