// Joins a screen's view to Streamlit: its root element, its files, the theme, the address, and events that arrive
// exactly once and in order.
import { notify } from "../../web/notices.js";
import { Frame } from "../frame.js";
import { load } from "../loading.js";

/** @typedef {import("../../web/board.js").ScreenEvent} ScreenEvent */
/** @typedef {{parentElement: HTMLElement, data: any, setStateValue(name: string, value: object): void}} Component */

const PATIENCE = 1000; // ms that new events wait for the answer to earlier ones
const app = /** @type {HTMLElement} */ (document.querySelector(".stApp"));
const DOWN = "The app’s server is not answering. Your work stays in this page, and goes on once the server is back.";

const frame = new Frame("app", () => [...connections.values()].at(-1));
if (!location.search && location.pathname.endsWith("/")) frame.work.leavePlace();

/** Every batch repeats all that is unacknowledged, so it does not matter which batches Streamlit drops. */
class Connection {
  /** @type {ScreenEvent[]} */
  pending = [];
  acknowledged = 0;
  sent = 0;
  timer = 0;
  session = "";
  /** Whether the first board is right already, as it is for a new visitor. */
  guessed = false;

  /** @param {Component} component @param {typeof import("../../web/board.js").default} View */
  constructor(component, View) {
    this.component = component;
    this.root = Object.assign(document.createElement("div"), { className: "mmf" });
    component.parentElement.append(this.root);
    this.view = new View(this.root, this);
  }

  /** @param {Component} component */
  update(component) {
    const { session, acknowledged, query, board, page, assumed } = component.data;
    this.component = component;
    if (session !== this.session) {
      frame.work.apply(component.data.changes); // those of the page before
      // Streamlit never sees replaceState, so after a restart or Back its address is stale. Ours is sent to it.
      const arrival = frame.arrival(page, location.search.slice(1));
      const unanswered = this.pending.filter(({ type }) => type !== "Arrive");
      this.guessed = !this.session && !Object.keys(arrival.kept).length && arrival.query === assumed;
      Object.assign(this, { session, acknowledged, sent: acknowledged, pending: [arrival, ...unanswered] });
    }
    this.pending.splice(0, acknowledged - this.acknowledged);
    this.acknowledged = Math.max(this.acknowledged, acknowledged);
    this.flush();
    if (this.pending[0]?.type === "Arrive" && !this.guessed) return;
    frame.receive(component.data);
    // Streamlit's own way adds a history entry for each step, and Back should leave the page.
    if (location.search.slice(1) !== query)
      history.replaceState(history.state, "", query ? `?${query}` : location.pathname);
    followTheme();
    this.view.show(board);
  }

  /** @param {ScreenEvent} event */
  emit(event) {
    this.pending.push(event);
    this.flush();
  }

  async plotly() {
    await load(this.component.data.plotly);
    return Reflect.get(window, "Plotly");
  }

  // One batch at a time: a second would interrupt the run that answers the first.
  flush(impatient = false) {
    const total = this.acknowledged + this.pending.length;
    this.root.toggleAttribute("data-pending", this.pending.length > 0);
    if (total <= this.sent) return;
    if (this.sent > this.acknowledged && !impatient) {
      this.timer ||= setTimeout(() => this.flush(true), PATIENCE);
      return;
    }
    clearTimeout(this.timer);
    [this.timer, this.sent] = [0, total];
    const { session } = this.component.data;
    this.component.setStateValue("batch", { session, first: this.acknowledged, events: [...this.pending] });
  }
}

/** @type {Map<HTMLElement, Connection>} */
const connections = new Map();
/** @type {Component | undefined} */
let latest;

function followTheme() {
  const theme = getComputedStyle(app).colorScheme === "dark" ? "dark" : "light";
  frame.element.dataset.theme = theme;
  for (const { root, view } of connections.values()) {
    if (root.dataset.theme === theme) continue;
    root.dataset.theme = theme;
    view.fit();
  }
}
new MutationObserver(followTheme).observe(app, { attributeFilter: ["class"] });
new MutationObserver(() => {
  notify("server", app.dataset.testConnectionState === "CONNECTED" ? "" : DOWN, { bad: true });
}).observe(app, { attributeFilter: ["data-test-connection-state"] });

/** @param {Component} component */
export async function render(component) {
  const { parentElement, data } = component;
  latest = component;
  const [module] = await Promise.all([import(new URL(data.module, document.baseURI).href), ...data.files.map(load)]);
  if (latest !== component || !parentElement.isConnected) return;
  if (!frame.element.isConnected) document.body.append(frame.element);
  if (!connections.has(parentElement)) leaveOldPages();
  if (!connections.has(parentElement)) connections.set(parentElement, new Connection(component, module.default));
  connections.get(parentElement)?.update(component);
}

/** Disposes of the views that Streamlit has taken off the page. */
export function sweep() {
  setTimeout(() => leaveOldPages((parent) => !parent.isConnected));
}

/** @param {(parent: HTMLElement) => boolean} isOld */
function leaveOldPages(isOld = () => true) {
  for (const [parent, connection] of connections) {
    if (!isOld(parent)) continue;
    connections.delete(parent);
    frame.leave(connection);
    connection.view.dispose();
  }
}
