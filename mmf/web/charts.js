// Draws the plotly figures of a board. plotly is fetched when the first of them is shown.
import { variablesByColour } from "./palette.js";

const CONFIG = { displayModeBar: false, showTips: false };

/** With the theme's colours, and text that grows with the slot's. @param {HTMLElement} slot */
function figureOf(slot) {
  const style = getComputedStyle(slot);
  const zoom = Number.parseFloat(style.fontSize) / 16;
  const { data, layout } = JSON.parse(slot.dataset.content ?? "", (key, value) => {
    if (/font$/.test(key) && value.size) return { ...value, size: value.size * zoom };
    const variable = /color|^[0-9]+$/.test(key) && variablesByColour().get(value);
    return variable ? style.getPropertyValue(variable).trim() : value;
  });
  const [width, height, clear] = [slot.clientWidth, slot.clientHeight, "rgba(0,0,0,0)"];
  const font = { color: style.color, family: style.fontFamily, ...layout.font };
  return { data, layout: { paper_bgcolor: clear, plot_bgcolor: clear, ...layout, font, width, height } };
}

export class Charts {
  /** What each slot shows. @type {Map<HTMLElement, string>} */
  drawn = new Map();
  /** @type {any} */
  plotly;

  /** @param {import("./board.js").default} view */
  constructor(view) {
    this.view = view;
  }

  async draw() {
    for (const slot of this.drawn.keys()) {
      if (slot.isConnected) continue;
      this.plotly?.purge(slot.firstChild);
      this.drawn.delete(slot);
    }
    for (const slot of /** @type {NodeListOf<HTMLElement>} */ (this.view.root.querySelectorAll("[data-chart]"))) {
      if (!slot.clientWidth) continue;
      this.plotly ??= await this.view.host.plotly?.();
      const figure = figureOf(slot);
      const [text, fresh] = [JSON.stringify(figure), !this.drawn.has(slot)];
      if (text === this.drawn.get(slot) || !slot.isConnected) continue;
      this.drawn.set(slot, text);
      if (fresh) slot.replaceChildren(document.createElement("div"));
      if (figure.layout.scene && fresh && !document.createElement("canvas").getContext("webgl")) {
        slot.textContent = "This view needs WebGL, which this browser lacks.";
      }
      if (!slot.firstElementChild) continue;
      const plot = await this.plotly.react(slot.firstChild, { ...figure, config: CONFIG });
      if (fresh) this.listen(plot);
    }
  }

  /** In 3-D plotly reports a click at the start of every drag, so the pointer decides. @param {any} plot */
  listen(plot) {
    let [vertex, pressed] = ["", [0, 0]];
    plot.on("plotly_hover", (/** @type {any} */ { points }) => {
      vertex = points.find((/** @type {any} */ point) => point.customdata)?.customdata;
    });
    plot.on("plotly_unhover", () => {
      vertex = "";
    });
    plot.addEventListener("pointerdown", (/** @type {PointerEvent} */ { clientX, clientY }) => {
      pressed = [clientX, clientY];
      const picking = vertex;
      const release = (/** @type {PointerEvent} */ up) => {
        const still = Math.hypot(up.clientX - pressed[0], up.clientY - pressed[1]) < 5;
        if (still && (picking || vertex)) this.view.handle({ type: "PickVertex", value: picking || vertex });
      };
      document.addEventListener("pointerup", release, { once: true });
    });
  }
}
