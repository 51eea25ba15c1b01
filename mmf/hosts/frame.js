// What every host does round a board: it keeps the work, delivers files, and asks again while something is under way.
import { notices, notify } from "../web/notices.js";
import { deliver } from "../web/saving.js";
import { KeptWork, TYPING } from "./keeping.js";

/** @import {Board, Host, ScreenEvent} from "../web/board.js" */
/**
 * As in visit.py.
 * @typedef {{page: string, query: string, board: Board, changes: Record<string, string | null>, running: boolean,
 *   download: {id: string, name: string, share: number} | null, refusal: string}} Shown
 */

const POLL_EVERY = 400; // ms
const REFUSED =
  "This browser has no room for some of your work, or does not let the app keep it. A reload may lose it.";
const MENU = `<summary>Your work</summary><div>
  <p>Your drawing, your talks, your progress and your answers are kept in this browser, and nowhere else.</p>
  <button name="ask">Clear it all…</button>
  <p hidden><b>Clear the drawing, the talks, the lesson’s progress and every answer, in all tabs?</b>
    This cannot be undone.</p>
  <p hidden><button name="keep">Keep it</button> <button name="clear" class="bad">Clear it for good</button></p></div>`;

export class Frame {
  menu = Object.assign(document.createElement("details"), { className: "kept-work", innerHTML: MENU });
  element = Object.assign(document.createElement("aside"), { className: "mmf" });
  page = "";
  query = "";
  polling = 0;
  delivered = "";
  refusals = 0;

  /** @param {string} scope @param {() => Host | undefined} host that of the page on the screen */
  constructor(scope, host) {
    this.host = host;
    this.work = new KeptWork(scope);
    this.element.append(this.menu, notices);
    this.menu.addEventListener("click", ({ target }) => this.pressed(Reflect.get(target ?? {}, "name")));
    this.menu.addEventListener("toggle", () => this.ask(false));
    document.addEventListener("pointerdown", (event) => {
      if (!event.composedPath().includes(this.menu)) this.menu.open = false;
    });
    addEventListener("storage", (event) => {
      const kept = this.work.added(event, this.page);
      if (kept) host()?.emit({ type: "Restore", kept });
    });
    this.otherTabs = new BroadcastChannel(`mmf ${scope} cleared`);
    this.otherTabs.onmessage = () => this.forget("sessionStorage");
    addEventListener("pagehide", () => this.leave(host()));
  }

  /** @param {string | undefined} button */
  pressed(button) {
    if (button === "ask") this.ask(true);
    if (button === "keep" || button === "clear") this.menu.open = false;
    if (button !== "clear") return;
    this.forget("localStorage", "sessionStorage");
    this.otherTabs.postMessage("");
  }

  /** Clears the work in these places, and has the page begin afresh. @param {import("./keeping.js").Place[]} places */
  forget(...places) {
    this.work.clear(...places);
    this.host()?.emit({ type: "Forget" });
  }

  /**
   * Keeps what was typed on a page that is going, since no answer to it will come. The next page takes it along.
   * @param {Host | undefined} host
   */
  leave(host) {
    host?.view?.commitTyping();
    const pending = host?.pending.filter(({ type }) => type !== "Poll" && type !== "Measure") ?? [];
    const events = pending.slice(pending.findLastIndex(({ typed }) => !typed) + 1);
    if (events.length) this.work.apply({ [TYPING]: JSON.stringify({ page: this.page, query: this.query, events }) });
  }

  /** @param {boolean} asking */
  ask(asking) {
    const [, ask, question, answers] = /** @type {NodeListOf<HTMLElement>} */ (this.menu.querySelectorAll("div > *"));
    [ask.hidden, question.hidden, answers.hidden] = [asking, !asking, !asking];
    if (asking) answers.querySelector("button")?.focus();
  }

  /** A page's first event. @param {string} page @param {string} query */
  arrival(page, query) {
    this.page = page;
    const typedOn = this.work.own.get(TYPING)?.match(/"page":"(\w+)"/)?.[1];
    return { type: "Arrive", query, kept: { ...this.work.of(typedOn ?? page), ...this.work.of(page) } };
  }

  /** @param {Shown} shown */
  receive({ query, changes, running, download, refusal }) {
    this.query = query;
    if (!this.host()?.pending.some(({ type }) => type === "Forget")) this.work.apply(changes);
    const refusals = this.work.refused.size;
    if (refusals > this.refusals || !refusals) notify("work", refusals ? REFUSED : "", { bad: true });
    this.refusals = refusals;
    if (refusal) notify("refusal", refusal, { bad: true, seconds: 15 });

    const writing = download && download.share < 1;
    const progress = writing ? `Preparing the download: ${Math.floor(100 * download.share)}%` : "";
    notify("download", progress, { action: ["Cancel", () => this.host()?.emit({ type: "CancelDownload" })] });
    if (download && !writing && download.id !== this.delivered) {
      this.delivered = download.id;
      deliver(download);
    }

    clearTimeout(this.polling);
    const poll = () => this.host()?.pending.length || this.host()?.emit({ type: "Poll" });
    if (running || writing) this.polling = setTimeout(poll, writing ? 20 : POLL_EVERY);
  }
}
