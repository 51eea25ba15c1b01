// The site's page. It carries events to the worker and boards back, and goes between screens without a reload, so
// that Python starts only once.
import { Keeper } from "../../keeping.js";
import { load } from "../../loading.js";

/** @typedef {import("../../../web/board.js").ScreenEvent} ScreenEvent */

const FILES = new URL("../../../../", import.meta.url);
const ROOT = new URL("..", FILES);
const STOPPED = "Python could not run in this browser, or its files did not arrive. Reload the page to try again.";
const FAILED = "The app could not do that, and has stayed where it was.";

const find = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const url = (/** @type {string} */ file) => new URL(file, FILES).href;
const addressOf = (/** @type {string} */ page) => new URL(page === "explore" ? "." : `${page}/`, ROOT).pathname;
const { pages, opening } = JSON.parse(find("#setup").textContent);
const links = /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("nav a[data-page]"));
const dark = matchMedia("(prefers-color-scheme: dark)");
const keeper = new Keeper(ROOT.pathname, (event) => current.emit(event));

/** One stay on one page: the host that its view knows. */
class Stay {
  /** @type {ScreenEvent[]} */
  pending = [];
  /** @type {import("../../../web/board.js").default | undefined} */
  view;
  root = Object.assign(document.createElement("div"), { className: "mmf" });

  /** @param {string} page @param {string | null} query null once Python has arrived at this page */
  constructor(page, query) {
    this.page = page;
    this.query = query;
    this.pending = keeper.restoring(page);
    const { module, files } = pages[page];
    this.loaded = Promise.all([import(url(module)), ...files.map(url).map(load)]);
  }

  /** @param {ScreenEvent} event */
  emit(event) {
    this.pending.push(event);
    ask();
  }

  async plotly() {
    await load(url("plotly.min.js"));
    return Reflect.get(window, "Plotly");
  }

  /** @param {import("../../../web/board.js").Board} board */
  async show(board) {
    const [{ default: View }] = await this.loaded;
    if (this !== current) return;
    if (!this.view) {
      find("main").replaceChildren(this.root);
      document.title = pages[this.page].title;
      for (const link of links) link.ariaCurrent = link.dataset.page === this.page ? "page" : null;
      this.view = new View(this.root, this);
      followTheme();
    }
    this.view?.show(board);
  }
}

let current = new Stay(document.body.dataset.page ?? "", location.search.slice(1));
/** @type {Worker | undefined} */
let worker;
let asking = false;

/** @param {string} page @param {string | null} query */
function go(page, query) {
  current.view?.dispose();
  current.root.inert = true;
  current = new Stay(page, query);
  scrollTo(0, 0);
}

/** One request at a time, with all the events that wait. */
async function ask() {
  const stay = current;
  const due = stay.query !== null || stay.pending.length > 0;
  document.body.toggleAttribute("data-pending", asking || due);
  if (asking || !due || !worker) return;
  asking = true;
  const request = { page: stay.page, query: stay.query, events: [...stay.pending] };
  worker.postMessage(request);
  const { shown, error, running } = await new Promise((resolve) =>
    Object.assign(worker ?? {}, { onmessage: (/** @type {MessageEvent} */ { data }) => resolve(data) }),
  );
  stay.pending.splice(0, request.events.length);
  stay.query = null;
  if (error) console.error(error);
  if (error && !running) return stop();
  find(".host-notice").textContent = error ? FAILED : "";
  if (error) stay.root.removeAttribute("data-busy");
  else await receive(stay, JSON.parse(shown)).catch(stop);
  started();
  asking = false;
  ask();
}

/** @param {Stay} stay @param {any} shown */
async function receive(stay, shown) {
  const { page, query, board, kept } = shown;
  if (!stay.pending.some(({ type }) => type === "Forget")) keeper.keep(shown);
  if (stay !== current) return;
  if (page !== stay.page) {
    history.pushState({ page }, "", addressOf(page));
    go(page, null);
    if (kept === null && current.pending.length) return;
  }
  history.replaceState({ page }, "", addressOf(page) + (query && `?${query}`));
  await current.show(board);
}

async function started() {
  if (find(".site-starting").hidden) return;
  find(".site-starting").hidden = true;
  const version = FILES.pathname.split("/").at(-2);
  try {
    await navigator.serviceWorker.register(new URL(`offline.js?${version}`, ROOT));
  } catch {} // allowed only over HTTPS or from localhost, and not in every frame
}

function stop() {
  worker?.terminate();
  worker = undefined;
  find(".site-starting").hidden = true;
  document.querySelector(".site-waiting")?.remove();
  find(".host-notice").textContent = STOPPED;
}

function followTheme() {
  for (const root of document.querySelectorAll(".mmf"))
    root.setAttribute("data-theme", dark.matches ? "dark" : "light");
  current.view?.fit();
}

// The address moves between folders, and relative links would move with it.
for (const link of document.querySelectorAll('a, link[rel="icon"]'))
  link.setAttribute("href", Reflect.get(link, "href"));
for (const link of links) {
  const page = link.dataset.page ?? "";
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (page === current.page) return;
    history.pushState({ page }, "", link.href);
    go(page, "");
    ask();
  };
}
addEventListener("popstate", ({ state }) => {
  if (!state) return;
  go(state.page, location.search.slice(1));
  ask();
});
dark.addEventListener("change", followTheme);
followTheme();
history.replaceState({ page: current.page }, "");
find(".site-needs").remove();
find(".site-bar > a").before(keeper.menu);

// The opening sample's steps are in the page. The view counts presses that Python has not yet heard of.
const position = current.query ? opening?.queries.indexOf(current.query) : 0;
if (opening && position >= 0) {
  await current.show({ html: opening.data.frames[position], data: { ...opening.data, position } });
  await new Promise((painted) => setTimeout(painted, 50));
}
worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
worker.onerror = stop;
ask();
