// Stands in for the server in an exported file. `frames.py` says what each step holds.
import Player from "../../web/player.js";

const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const timeline = JSON.parse(root.dataset.steps ?? "");
const square = matchMedia("(max-aspect-ratio: 3 / 2)");
const dark = matchMedia("(prefers-color-scheme: dark)");

/** Reads one step's frames, as `page.py` packed them. @param {Element} script */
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

/** A lecture always has Present's layout, so its Present only fills the screen. */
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

/**
 * Returns the HTML of one of a step's frames or tabs, if the step has it.
 * @param {number} index @param {string} name @returns {string | undefined}
 */
function frame(index, name, shape = square.matches ? "square" : "wide") {
  const step = steps[index];
  return step[shape][name]?.map((/** @type {number} */ part) => step.parts[part]).join("");
}

/** Answers a press, as the server does in the app. @param {import("../../web/board.js").ScreenEvent} event */
function emit(event) {
  switch (event.type) {
    case "OpenTab":
      tab = event.tab === tab ? "" : (event.tab ?? "");
      break;
    case "SwitchCut":
      // A cut's name begins with its slot, and no name puts it as it began.
      switched = event.name && (event.name.startsWith("why ") ? "why" : "shown");
      break;
    case "Toggle":
      predicting = !predicting;
      asked = 0;
      break;
    case "Go":
      goTo(event.position);
      break;
    case "Turn":
      turn(event.by);
      break;
    default:
      return;
  }
  show();
  if (window === window.top)
    history.replaceState(null, "", `#step=${steps[position].name}${predicting ? "&predict" : ""}`);
}

/** Answers Next or Back. In Predict, a question and its solution come between two steps. @param {number} by */
function turn(by) {
  if (by < 0) goTo(asked ? position : Math.max(0, position - 1));
  else if (predicting && asked < 2 && frame(position, "question")) asked += 1;
  else goTo(Math.min(position + 1, timeline.last));
}

/** @param {number} index */
function goTo(index) {
  if (index !== position) switched = "";
  position = index;
  asked = 0;
}

/** Returns the name of a frame or tab with its cut as the user has left it. @param {string} name */
function asSwitched(name) {
  return name === switched ? `${name}-switched` : name;
}

function currentFrameName() {
  if (asked) return asked === 1 ? "question" : "solution";
  return predicting ? "predicting" : asSwitched("shown");
}

/** Puts the open tab into a frame's panel, from the latest step that holds that tab. @param {Element} page */
function fillPanel(page) {
  const panel = page.querySelector(tab === "why" ? "[data-has-cut] .panel" : ".panel");
  if (!panel) return;
  const latest = steps.findLastIndex((_, index) => index <= position && frame(index, tab));
  Object.assign(panel, { className: "panel presented", innerHTML: frame(latest, asSwitched(tab)) });
}

function show() {
  const page = Object.assign(document.createElement("div"), { innerHTML: frame(position, currentFrameName()) });
  if (tab) fillPanel(page);
  for (const button of page.querySelectorAll('[data-event*="OpenTab"]')) {
    button.ariaPressed = String(JSON.parse(button.getAttribute("data-event") ?? "").tab === tab);
  }
  root.dataset.theme = dark.matches ? "dark" : "light";
  player.show({ html: page.innerHTML, steps: { ...timeline, position, asking: predicting }, presenting: true });
}

// In print, every step is a slide.
addEventListener("beforeprint", () => {
  if (document.querySelector(".slide")) return;
  const slide = document.querySelector("template")?.innerHTML ?? "";
  const slides = steps.map((_, index) => slide.replace("><", () => `>${frame(index, "shown", "wide")}<`));
  document.body.insertAdjacentHTML("beforeend", slides.join(""));
});
for (const query of [square, dark]) query.addEventListener("change", show);
for (const font of document.fonts) font.load(); // printing does not wait for them
show();
