// Turns a shape by dragging. Python gives each part its place in space; this projects them again from another side.

const DEGREES_PER_PIXEL = 0.5;

/** @param {number[][]} points */
const path = (points) => `M${points.map((point) => point.map((x) => x.toFixed(1)).join(" ")).join("L")}`;
/** @param {number[]} face */
const around = (face) => face.map((corner, i) => [corner, face[(i + 1) % face.length]]);

/** @param {SVGElement} svg @param {number[]} turn degrees round and up, from the figure's own view */
function draw(svg, turn) {
  const { angles, middle } = JSON.parse(svg.dataset.turning ?? "");
  const [azimuth, elevation] = turn.map((more, i) => ((angles[i] + more) * Math.PI) / 180);
  const onScreen = (/** @type {number[]} */ [x, y, z]) => [
    middle[0] + x * Math.cos(azimuth) + y * Math.sin(azimuth),
    middle[1] + (x * Math.sin(azimuth) - y * Math.cos(azimuth)) * Math.sin(elevation) - z * Math.cos(elevation),
  ];
  for (const part of svg.querySelectorAll("[data-at]")) {
    part.setAttribute("transform", `translate(${onScreen(JSON.parse(part.getAttribute("data-at") ?? ""))})`);
  }
  for (const body of svg.querySelectorAll("[data-faces]")) {
    /** @type {number[][][]} */
    const [corners, faces] = ["data-corners", "data-faces"].map((name) => JSON.parse(body.getAttribute(name) ?? ""));
    const at = corners.map(onScreen);
    const area = (/** @type {number[]} */ face) =>
      around(face).reduce((sum, [a, b]) => sum + at[a][0] * at[b][1] - at[b][0] * at[a][1], 0);
    const inView = faces.filter((face) => faces.length === 1 || area(face) <= 0);
    const edges = (/** @type {number[][]} */ some) =>
      new Set(some.flatMap(around).map(([a, b]) => path([at[Math.min(a, b)], at[Math.max(a, b)]])));
    const front = edges(inView);
    const back = [...edges(faces)].filter((edge) => !front.has(edge));
    const filled = inView.map((face) => `${path(face.map((corner) => at[corner]))}Z`);
    for (const [i, parts] of [filled, back, [...front]].entries()) body.children[i].setAttribute("d", parts.join(""));
  }
}

export class Turning {
  /** By slot, so that a shape stays turned from step to step. @type {Map<string, number[]>} */
  turns = new Map();
  /** Whether the last press turned a shape, and so was no click. */
  dragged = false;

  /** @param {import("./board.js").default} view */
  constructor(view) {
    this.root = view.root;
    view.listen(this.root, "pointerdown", (event) => this.press(event));
    view.listen(this.root, "dblclick", ({ target }) => this.turn(target.closest("[data-slot]"), [0, 0]));
  }

  /** @param {PointerEvent & {target: Element}} press */
  press(press) {
    const slot = press.target.closest("[data-turning]")?.closest("[data-slot]");
    this.dragged = false;
    if (!slot) return;
    const [round, up] = this.turns.get(slot.getAttribute("data-slot") ?? "") ?? [0, 0];
    const released = new AbortController();
    const { signal } = released;
    const move = (/** @type {PointerEvent} */ { clientX, clientY }) => {
      const [right, down] = [clientX - press.clientX, clientY - press.clientY];
      this.dragged ||= Math.hypot(right, down) > 5;
      const raised = Math.max(-100, Math.min(60, up + down * DEGREES_PER_PIXEL));
      if (this.dragged) this.turn(slot, [round - right * DEGREES_PER_PIXEL, raised]);
    };
    document.addEventListener("pointermove", move, { signal });
    for (const type of ["pointerup", "pointercancel"])
      document.addEventListener(type, () => released.abort(), { signal });
  }

  /** @param {Element | null} slot @param {number[]} turn */
  turn(slot, turn) {
    const svg = /** @type {SVGElement | null | undefined} */ (slot?.querySelector("[data-turning]"));
    if (!slot || !svg) return;
    this.turns.set(slot.getAttribute("data-slot") ?? "", turn);
    draw(svg, turn);
  }

  /** After a new board. */
  restore() {
    for (const [name, turn] of this.turns) this.turn(this.root.querySelector(`[data-slot="${name}"]`), turn);
  }
}
