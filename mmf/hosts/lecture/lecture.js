// Stands in for the server in an exported file. `frames.py` says what each step holds.
import Player from "../../web/player.js";

const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const timeline = JSON.parse(root.dataset.steps ?? "");
const square = matchMedia("(max-aspect-ratio: 3 / 2)");
const dark = matchMedia("(prefers-color-scheme: dark)");

/** @param {Element} script */
async function unpacked(script) {
  const bytes = Uint8Array.from(atob(script.textContent ?? ""), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
const steps = await Promise.all([...document.querySelectorAll("script.step")].map(unpacked));

const address = new URLSearchParams(location.hash.slice(1));
let position = Math.max(0, steps.map(({ name }) => name).indexOf(address.get("step")));
let predicting = address.has("predict");
let tab = "";
let switched = ""; // the frame or tab whose cut the user has pulled apart or put back, at this step
let asked = 0; // 1 while the next step's question shows, and 2 with its solution

class Lecture extends Player {
  /** @param {boolean} on */
  present(on) {
    if (on !== this.presenting) this.fillScreen(on);
  }

  get presenting() {
    return Boolean(document.fullscreenElement);
  }
}
const player = new Lecture(root, { pending: [], emit });

/** @param {number} at @param {string} name @returns {string | undefined} */
function frame(at, name, shape = square.matches ? "square" : "wide") {
  return steps[at][shape][name]?.map((/** @type {number} */ i) => steps[at].parts[i]).join("");
}

/** @param {import("../../web/board.js").ScreenEvent} event */
function emit(event) {
  if (event.type === "Measure") return;
  const before = position;
  if (event.type === "OpenTab") tab = event.tab === tab ? "" : (event.tab ?? "");
  else if (event.type === "SwitchCut") switched = event.name && (event.name.startsWith("why ") ? "why" : "shown");
  else if (event.type === "Toggle") [predicting, asked] = [!predicting, 0];
  else if (event.type === "Go") [position, asked] = [event.position, 0];
  else if (event.type !== "Turn") return;
  else if (event.by < 0) [position, asked] = [Math.max(0, position - Number(!asked)), 0];
  else if (predicting && asked < 2 && frame(position, "question")) asked += 1;
  else [position, asked] = [Math.min(position + 1, timeline.last), 0];
  if (position !== before) switched = "";
  show();
  if (window === window.top)
    history.replaceState(null, "", `#step=${steps[position].name}${predicting ? "&predict" : ""}`);
}

function show() {
  const asSwitched = (/** @type {string} */ name) => (name === switched ? `${name}-switched` : name);
  const name = asked ? ["question", "solution"][asked - 1] : predicting ? "predicting" : asSwitched("shown");
  const page = Object.assign(document.createElement("div"), { innerHTML: frame(position, name) });
  const latest = steps.findLastIndex((_, at) => at <= position && frame(at, tab));
  const panel = tab === "why" ? page.querySelector("[data-has-cut] .panel") : tab && page.querySelector(".panel");
  if (panel) Object.assign(panel, { className: "panel presented", innerHTML: frame(latest, asSwitched(tab)) });
  for (const button of page.querySelectorAll('[data-event*="OpenTab"]')) {
    button.ariaPressed = String(JSON.parse(button.getAttribute("data-event") ?? "").tab === tab);
  }
  root.dataset.theme = dark.matches ? "dark" : "light";
  player.show({ html: page.innerHTML, steps: { ...timeline, position, asking: predicting }, presenting: true });
}

addEventListener("beforeprint", () => {
  if (document.querySelector(".slide")) return;
  const slide = document.querySelector("template")?.innerHTML ?? "";
  const slides = steps.map((_, at) => slide.replace("><", () => `>${frame(at, "shown", "wide")}<`));
  document.body.insertAdjacentHTML("beforeend", slides.join(""));
});
for (const query of [square, dark]) query.addEventListener("change", show);
for (const font of document.fonts) font.load(); // printing does not wait for them
show();
