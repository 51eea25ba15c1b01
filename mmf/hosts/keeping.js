// The browser's storage, under the names of kept.py: "2 <page> <reach> <key>". A page's name alone is format 1's.
//
// What is `shared` is in local storage. What is `latest` or `tab` is in the tab's session storage, and local storage
// has a copy of the `latest` of whichever tab last worked on that page.

/** @typedef {"localStorage" | "sessionStorage"} Place */

/** @param {string} name */
const isOwn = (name) => /^2 \S+ (latest|tab) /.test(name);
/** @param {string} name */
const isPlace = (name) => /^2 \S+ tab /.test(name);
/** @param {Iterable<[string, string]>} items @param {(name: string) => boolean} wanted */
const only = (items, wanted) => new Map([...items].filter(([name]) => wanted(name)));

export const TYPING = "2 all tab typing"; // as in unsent.py

export class KeptWork {
  /** The names of what could not be stored. @type {Set<string>} */
  refused = new Set();

  /** @param {string} scope keeps apart the copies of the app on one host */
  constructor(scope) {
    this.prefix = `mmf ${scope} `;
    /** All that this tab has kept. Where storage is refused, this still outlasts a restart of the server. */
    this.own = this.read("sessionStorage");
  }

  /** @param {Place} place @returns {Map<string, string>} */
  read(place) {
    try {
      const items = only(Object.entries(window[place]), (key) => key.startsWith(this.prefix));
      return new Map([...items].map(([key, text]) => [key.slice(this.prefix.length), text]));
    } catch {
      return new Map();
    }
  }

  /** @param {Place} place @param {string} name @param {string | null} text null removes it */
  write(place, name, text) {
    try {
      if (text === null) window[place].removeItem(this.prefix + name);
      else window[place].setItem(this.prefix + name, text);
    } catch {
      if (text !== null && !isPlace(name)) this.refused.add(name);
    }
  }

  /** All that a page starts from: its own work, and the drawing, which every page shows. @param {string} page */
  of(page) {
    const local = this.read("localStorage");
    const owners = [page, "draw", "all"];
    for (const owner of owners) {
      const isLatest = (/** @type {string} */ name) => name.startsWith(`2 ${owner} latest `);
      for (const [name, text] of only(this.own, isLatest).size ? [] : only(local, isLatest)) {
        this.own.set(name, text);
        this.write("sessionStorage", name, text);
      }
    }
    const mine = only(this.own, (name) => isOwn(name) || this.refused.has(name));
    const all = [...only(local, (name) => !isOwn(name)), ...mine];
    return Object.fromEntries(only(all, (name) => owners.includes(name.split(" ")[1] ?? name)));
  }

  /** @param {Record<string, string | null>} changes a host may repeat some */
  apply(changes) {
    // Removals come first, and then the smallest, so that what does not fit pushes nothing out.
    const bySize = Object.entries(changes).sort(([, a], [, b]) => (a?.length ?? 0) - (b?.length ?? 0));
    const worked = new Set();
    for (const [name, text] of bySize) {
      if (!name.includes(" ") || (this.own.get(name) ?? null) === text) continue;
      this.refused.delete(name);
      if (text === null) this.own.delete(name);
      else this.own.set(name, text);
      this.write(isOwn(name) ? "sessionStorage" : "localStorage", name, text);
      if (!isPlace(name)) worked.add(name.split(" ")[1]);
    }
    for (const page of worked) this.copyForNewTabs(`2 ${page} latest `);
    // Format 1 goes only once all of it is safe in format 2.
    for (const [name] of bySize) if (!name.includes(" ") && !this.refused.size) this.write("localStorage", name, null);
  }

  /** @param {string} group the beginning of the names */
  copyForNewTabs(group) {
    const [mine, copied] = [this.own, this.read("localStorage")].map((all) => only(all, (n) => n.startsWith(group)));
    for (const name of copied.keys()) if (!mine.has(name)) this.write("localStorage", name, null);
    for (const [name, text] of [...mine].sort(([, a], [, b]) => a.length - b.length))
      if (copied.get(name) !== text) this.write("localStorage", name, text);
  }

  /** What another tab has just added to this page's work. @param {StorageEvent} event @param {string} page */
  added({ key, newValue }, page) {
    if (!newValue || !key?.startsWith(`${this.prefix}2 ${page} shared `)) return null;
    return { [key.slice(this.prefix.length)]: newValue };
  }

  /** Someone who types the app's bare address, unlike someone who reloads it, wants its opening screen. */
  leavePlace() {
    if (Reflect.get(performance.getEntriesByType("navigation")[0] ?? {}, "type") !== "navigate") return;
    if (this.own.has(TYPING)) return; // they were in the middle of something
    this.apply(Object.fromEntries([...only(this.own, isPlace).keys()].map((name) => [name, null])));
  }

  get hasPlace() {
    return only(this.own, isPlace).size > 0;
  }

  /** Removes all that is kept in these places, and all that this tab remembers. @param {Place[]} places */
  clear(...places) {
    this.own.clear();
    this.refused.clear();
    for (const place of places) for (const name of this.read(place).keys()) this.write(place, name, null);
  }
}
