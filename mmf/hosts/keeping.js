// Keeps each page's work in the browser, as the string that keeping.py makes, and offers to clear it.

/** @import {ScreenEvent} from "../web/board.js" */

const PAGES = ["draw", "learn", "practice"];
const KEPT = "Your drawing, your progress and your answers are kept in this browser, and nowhere else.";
const REFUSED = "This browser has no room for your work, or does not let the app keep it. A reload may lose it.";

export class Keeper {
  /** Where storage is refused, this still outlasts a restart of the server. @type {Map<string, string>} */
  latest = new Map();
  refused = false;
  menu = Object.assign(document.createElement("details"), { className: "kept-work", hidden: true });
  words = document.createElement("p");

  /** @param {string} scope keeps apart the copies of the app on one host @param {(event: ScreenEvent) => void} emit */
  constructor(scope, emit) {
    this.scope = scope;
    const button = Object.assign(document.createElement("button"), { textContent: "Clear it all" });
    const panel = document.createElement("div");
    panel.append(this.words, button);
    this.menu.append(Object.assign(document.createElement("summary"), { textContent: "Your work" }), panel);
    button.onclick = () => {
      this.latest.clear();
      for (const page of PAGES) this.attempt(() => localStorage.removeItem(this.key(page)));
      this.menu.open = false;
      emit({ type: "Forget" });
    };
    document.addEventListener("pointerdown", (event) => {
      if (!event.composedPath().includes(this.menu)) this.menu.open = false;
    });
  }

  /** @param {string} page */
  key(page) {
    return `mmf ${this.scope} ${page}`;
  }

  /** @template T @param {() => T} action */
  attempt(action) {
    try {
      return action();
    } catch {
      this.refused = true;
      return null;
    }
  }

  /** The event that brings a page's work back, if there is any. @param {string} page @returns {ScreenEvent[]} */
  restoring(page) {
    const kept = this.latest.get(page) ?? this.attempt(() => localStorage.getItem(this.key(page)));
    return kept ? [{ type: "Restore", kept }] : [];
  }

  /** @param {{page: string, kept: string | null}} shown */
  keep({ page, kept }) {
    if (kept && kept !== this.latest.get(page)) {
      this.latest.set(page, kept);
      this.refused = false;
      this.attempt(() => localStorage.setItem(this.key(page), kept));
    }
    this.menu.hidden = !PAGES.includes(page);
    this.words.textContent = this.refused ? REFUSED : KEPT;
  }
}
