// The site's page. It carries events to the worker and boards back, and goes between screens without a reload, so
// that Python starts only once.
import { notify } from "../../../web/notices.js";
import { Frame } from "../../frame.js";
import { load } from "../../loading.js";
import { scopeOf } from "./scope.js";
import { Starting, TRY_AGAIN } from "./starting.js";

/** @typedef {import("../../../web/board.js").ScreenEvent} ScreenEvent */

const FILES = new URL("../../../../", import.meta.url);
const ROOT = new URL("..", FILES);
const FAILED = "The app could not do that, and has stayed where it was.";

const find = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const url = (/** @type {string} */ file) => new URL(file, FILES).href;
const addressOf = (/** @type {string} */ page) => new URL(`./${pages[page].folder}`, ROOT).pathname;
const { id, pages, opening, sizes } = JSON.parse(find("#setup").textContent);
const links = /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("nav a[data-page]"));
const dark = matchMedia("(prefers-color-scheme: dark)");
const scope = scopeOf(id, ROOT.pathname);
const starting = new Starting(sizes);
const frame = new Frame(scope, () => current);
const { parameters } = pages[document.body.dataset.page ?? ""];
const own = [...new URLSearchParams(location.search)].filter(([name]) => parameters.includes(name));
if (opening && !own.length) frame.work.leavePlace();

/** The page on the screen: the host that its view knows. */
class OpenPage {
  /** @type {ScreenEvent[]} */
  pending = [];
  /** @type {import("../../../web/board.js").default | undefined} */
  view;
  root = Object.assign(document.createElement("div"), { className: "mmf" });

  /** @param {string} page @param {string} query @param {boolean} led whether Python has led the way here */
  constructor(page, query, led = false) {
    this.page = page;
    this.led = led;
    this.pending = [frame.arrival(page, query)];
    const { module, files } = pages[page];
    this.loaded = Promise.all([import(url(module)), ...files.map(url).map(load)]);
    this.loaded.catch(stop);
  }

  /** @param {ScreenEvent} event */
  emit(event) {
    this.pending.push(event);
    const isDrawn = event.type === "Go" && opening?.steps.frames[event.position]; // such a step needs no Python
    if (!isDrawn && !["Measure", "Restore", "FitCanvas"].includes(event.type)) starting.press();
    ask();
  }

  async plotly() {
    const file = url("plotly.min.js");
    load(file)?.catch((error) => explain(error, file));
    await load(file);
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

let current = new OpenPage(document.body.dataset.page ?? "", location.search.slice(1));
/** @type {Worker | undefined} */
let worker;
let asking = false;
let stopped = false;
/** @type {(answer: any) => void} */
let answered;

/** @param {string} page @param {string} query */
function go(page, query, led = false) {
  frame.leave(current);
  current.view?.dispose();
  current.root.inert = true;
  current = new OpenPage(page, query, led);
  starting.press();
  scrollTo(0, 0);
}

/** One request at a time, with all the events that wait. */
async function ask() {
  const open = current;
  const due = open.pending.length > 0;
  document.body.toggleAttribute("data-pending", asking || due);
  if (asking || !due || !worker) return;
  asking = true;
  const request = { page: open.page, led: open.led, events: [...open.pending] };
  worker.postMessage(request);
  const { shown, error, file, running } = await new Promise((resolve) => {
    answered = resolve;
  });
  open.pending.splice(0, request.events.length);
  if (error) console.error(error);
  if (error && !running) return stop(error, file);
  notify("python", error ? FAILED : "", { bad: true });
  if (error) open.root.removeAttribute("data-busy");
  else await receive(open, JSON.parse(shown)).catch(stop);
  if (stopped) return;
  started();
  asking = false;
  ask();
}

/** @param {OpenPage} open @param {any} shown */
async function receive(open, shown) {
  const { page, query, board } = shown;
  frame.receive(shown);
  if (open !== current) return;
  if (page !== open.page) {
    history.pushState({ page }, "", addressOf(page));
    return go(page, "", true);
  }
  history.replaceState({ page }, "", addressOf(page) + (query && `?${query}`));
  await current.show(board);
}

async function started() {
  if (starting.element.hidden) return;
  starting.end();
  const version = FILES.pathname.split("/").at(-2) ?? "";
  try {
    await navigator.serviceWorker.register(new URL(`offline.js?${new URLSearchParams({ scope, version })}`, ROOT));
  } catch {} // allowed only over HTTPS or from localhost, and not in every frame
}

/** @param {MessageEvent} message */
function hear({ data }) {
  const { name, bytes, ended } = data;
  if (!name) answered(data);
  else if (ended && bytes < sizes[name]) stop("", url(name));
  else starting.advance(name, bytes);
}

/** @param {any} error @param {string} [file] the address of one that did not arrive whole */
async function explain(error, file) {
  const text = String(error?.message ?? (error instanceof Event ? "it did not load" : error));
  const cause = await Reflect.get(window, "mmfTrouble")?.(text, file);
  notify("stopped", cause ?? `The site could not run: ${text}`, { bad: true, action: TRY_AGAIN });
}

/** @param {any} error @param {string} [file] */
function stop(error, file) {
  if (stopped) return;
  stopped = true;
  worker?.terminate();
  worker = undefined;
  starting.end();
  document.querySelector(".site-loading")?.replaceChildren("Python could not start.");
  explain(error, file);
}

function followTheme() {
  for (const root of document.querySelectorAll(".mmf"))
    root.setAttribute("data-theme", dark.matches ? "dark" : "light");
  current.view?.fit();
}

// The address moves between folders, and relative links would move with it.
document.body.dataset.files = FILES.href.slice(0, -1);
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
document.body.append(frame.element);
followTheme();
history.replaceState({ page: current.page }, "");
find(".site-stopped").remove();
find(".site-bar > a").before(frame.menu);

// The opening sample's first steps are in the page. The view counts presses that Python has not yet heard of.
const position = own.length ? opening?.queries.indexOf(String(new URLSearchParams(own))) : 0;
if (opening && position >= 0 && (own.length || !frame.work.hasPlace)) {
  await current.show({ html: opening.steps.frames[position], steps: { ...opening.steps, position } }).catch(stop);
  await new Promise((painted) => setTimeout(painted, 50));
}
try {
  if (!stopped) worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  Object.assign(worker ?? {}, { onmessage: hear, onerror: stop });
  ask();
} catch (error) {
  stop(error);
}
