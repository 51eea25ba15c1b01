// The editor's canvas. It turns the pointer into the gestures of gestures.py, and shows those that the server has not
// yet answered, so that the next gesture can build on them.
import { curve, distance, fitted } from "./editor-geometry.js";
import { Picture } from "./editor-picture.js";

/** @import {Canvas, ScreenEvent} from "../../web/board.js" */
/** @import {Edge, Frame, Node, Point} from "./editor-geometry.js" */
/** @typedef {Omit<Canvas, "nodes" | "edges"> & {nodes: Node[], edges: Edge[]}} CanvasData */
/** @typedef {{key: string, fresh?: boolean}} Selection `fresh` if the user has just made it */
/** @typedef {{key?: string, onto?: string, start: Point, point?: Point, frame: Frame, dismissing: boolean}} Drag */

const CLICK = { mouse: 6, finger: 12 }; // a press that travels fewer pixels is a click
const SNAP = 9; // a node dropped this near another's row or column joins it

export class EditorCanvas {
  element = Object.assign(document.createElement("div"), { className: "editor-canvas", role: "img" });
  picture = new Picture(this.element);
  /** @type {CanvasData} */
  shown = { nodes: [], edges: [], directed: true, automatic: true, framing: -1, narrow: false };
  /** @type {Selection | undefined} */
  selected;
  /** The key of the table's row that has the focus. @type {string | undefined} */
  focused;
  /** @type {Drag | undefined} */
  drag;

  /** @param {{send(event: ScreenEvent): void, select(selection?: Selection): void, painted(): void}} editor */
  constructor(editor) {
    this.editor = editor;
    const { element } = this;
    element.ariaLabel = "The drawing. The table holds the same nodes and edges.";
    element.addEventListener("pointerdown", (event) => event.button === 0 && event.isPrimary && this.press(event));
    element.addEventListener("pointermove", (event) => event.isPrimary && this.pull(event));
    element.addEventListener("pointerup", (event) => event.isPrimary && this.release(event));
    element.addEventListener("pointercancel", () => this.cancel());
    element.addEventListener("wheel", (event) => this.zoom(event), { passive: false });
    element.addEventListener("mousedown", (event) => event.preventDefault()); // the inspector keeps the focus
    this.picture.network.on("afterDrawing", (/** @type {any} */ context) => this.ghost(context));
    this.resizing = new ResizeObserver(() => this.refit());
    this.resizing.observe(element);
    document.fonts.ready.then(() => this.paint());
  }

  /** @param {CanvasData} data @param {ScreenEvent[]} pending */
  show(data, pending) {
    const shown = withPending(data, pending);
    if (JSON.stringify(shown) === JSON.stringify(this.shown)) return;
    // The scale holds unless the server has put nodes somewhere new: by a layout, or out of sight.
    const known = new Set(this.shown.nodes.map(({ x, y }) => `${x} ${y}`));
    const arrivals = pending.length ? [] : data.nodes.filter(({ x, y }) => !known.has(`${x} ${y}`));
    const shifted = arrivals.length > 1 || arrivals.some((node) => data.automatic || !this.inSight(node));
    const reframed = shifted || data.framing !== this.shown.framing;
    this.shown = shown;
    if (reframed) this.refit();
    else this.paint();
  }

  refit() {
    const { clientWidth: width, clientHeight: height } = this.element;
    const { nodes, edges } = this.shown;
    const node = (/** @type {string} */ key) => /** @type {Node} */ (nodes.find(({ id }) => id === key));
    const bulges = edges.filter(({ smooth }) => smooth).map((edge) => curve(edge, node(edge.from), node(edge.to))(0.5));
    const half = Math.max(50, ...nodes.map(({ half }) => half?.[0] ?? 0));
    const margins = this.shown.narrow ? { x: 1.5 * half + 20, y: 230 } : { x: 2.4 * half + 30, y: 190 };
    const widest = Math.min(width - margins.x, 540 * Math.sqrt(nodes.length - 1));
    this.picture.frame = fitted([...nodes, ...bulges], widest, height - margins.y);
    this.paint();
  }

  paint() {
    if (!this.element.clientWidth) return;
    this.picture.paint(this.shown.nodes, this.shown.edges);
    this.mark();
    this.editor.painted();
  }

  mark() {
    const { drag } = this;
    const dragged = drag?.point && this.isNode(drag.key) ? [drag.key, drag.onto] : [];
    this.picture.mark([this.selected?.key ?? this.focused, ...dragged]);
    this.element.classList.toggle("dragging", Boolean(drag?.point));
  }

  /** @param {string | undefined} key */
  isNode(key) {
    return this.shown.nodes.some(({ id }) => id === key);
  }

  /** @param {Point} node */
  inSight({ x, y }) {
    const { frame } = this.picture;
    const { clientWidth: width, clientHeight: height } = this.element;
    return 2 * frame.scale * Math.abs(x - frame.x) < width && 2 * frame.scale * Math.abs(y - frame.y) < height;
  }

  /** @param {WheelEvent} event */
  zoom(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const [{ x, y }, { frame }] = [this.picture.offset(event), this.picture];
    const scale = frame.scale * Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 300);
    const shift = 1 / frame.scale - 1 / scale; // keeps the point under the pointer in its place
    this.picture.frame = { x: frame.x + x * shift, y: frame.y + y * shift, scale };
    this.paint();
  }

  /** @param {PointerEvent} event */
  press(event) {
    const { picture } = this;
    const [key, dismissing] = [picture.keyAt(event), Boolean(this.selected && !this.selected.fresh)];
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur(); // sends what is being typed
    this.editor.select();
    this.drag = { key, dismissing, start: picture.offset(event), frame: picture.frame };
    this.element.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  pull(event) {
    const { drag, picture } = this;
    const [point, over] = [picture.offset(event), picture.keyAt(event)];
    this.element.classList.toggle("pointing", over !== undefined);
    if (
      !drag ||
      (!drag.point && distance(point, drag.start) < CLICK[event.pointerType === "mouse" ? "mouse" : "finger"])
    )
      return;
    drag.point = point;
    if (this.isNode(drag.key)) {
      drag.onto = this.isNode(over) && over !== drag.key ? over : undefined;
      this.mark();
    } else {
      const { x, y, scale } = drag.frame;
      picture.frame = { x: x - (point.x - drag.start.x) / scale, y: y - (point.y - drag.start.y) / scale, scale };
      this.paint();
    }
  }

  /** @param {PointerEvent} event */
  release(event) {
    if (!this.drag) return;
    this.pull(event);
    const [{ key, onto, point, start, dismissing }, { editor }] = [this.drag, this];
    this.cancel();
    const made = `c${Math.random().toString(36).slice(2)}`;
    if (onto) {
      editor.send({ type: "Connect", key: made, tail: key, head: onto });
      if (this.shown.directed) editor.select({ key: made, fresh: true });
    } else if (point) {
      if (this.isNode(key)) editor.send({ type: "MoveNode", node: key, position: this.position(point, key) });
    } else if (key) {
      editor.select({ key });
    } else if (!dismissing) {
      editor.send({ type: "AddNode", key: made, position: this.position(start) });
      // The name that it gets will mostly do, so a touch screen is spared its keyboard.
      if (event.pointerType === "mouse") editor.select({ key: made, fresh: true });
    }
  }

  cancel() {
    this.drag = undefined;
    this.mark();
  }

  /** For a node dropped here: within the panel, and in line with a near row or column. @param {Point} point @param {string} [moving] */
  position(point, moving) {
    const { frame } = this.picture;
    const room = { x: this.element.clientWidth / 2 - 24, y: this.element.clientHeight / 2 - 24 };
    const digits = Math.min(20, Math.max(0, Math.ceil(Math.log10(frame.scale / 3))));
    return /** @type {const} */ (["x", "y"]).map((axis) => {
      const free = frame[axis] + Math.max(-room[axis], Math.min(room[axis], point[axis])) / frame.scale;
      const near = this.shown.nodes.find(
        (node) => node.id !== moving && Math.abs(node[axis] - free) * frame.scale < SNAP,
      );
      return near ? near[axis] : Number(free.toFixed(digits));
    });
  }

  /** The edge that a drag would make, or the place that it would move to. @param {CanvasRenderingContext2D} context */
  ghost(context) {
    const { drag, picture } = this;
    const nodes = drag?.point && picture.network.getPositions();
    if (!drag?.point || !drag.key || !nodes[drag.key]) return;
    const free = { x: drag.point.x / picture.zoom, y: drag.point.y / picture.zoom };
    const [start, end] = [nodes[drag.key], nodes[drag.onto ?? ""] ?? free];
    context.save();
    Object.assign(context, { strokeStyle: picture.colour("ink"), lineWidth: drag.onto ? 3.5 : 1.5 });
    context.globalCompositeOperation = "destination-over";
    context.setLineDash(drag.onto ? [] : [5, 5]);
    context.stroke(new Path2D(`M${start.x} ${start.y}L${end.x} ${end.y}m18 0a18 18 0 1 0 0 .01`));
    context.restore();
  }

  dispose() {
    this.resizing.disconnect();
    this.element.remove();
    this.picture.network.destroy();
  }
}

/** @param {CanvasData} data @param {ScreenEvent[]} pending @returns {CanvasData} */
function withPending(data, pending) {
  const nodes = new Map(data.nodes.map((node) => [node.id, node]));
  const edges = new Map(data.edges.map((edge) => [edge.id, edge]));
  for (const { type, key, node, position, tail, head } of pending) {
    const [[x, y], moved] = [position ?? [], nodes.get(node)];
    if (type === "AddNode" && position) nodes.set(key, { id: key, name: "", label: " ", group: "inner", x, y });
    if (type === "MoveNode" && moved) nodes.set(node, { ...moved, x, y });
    if (type === "Connect" && nodes.has(tail) && nodes.has(head))
      edges.set(key, { id: key, from: tail, to: head, text: data.directed ? "1" : "", arrows: { to: data.directed } });
  }
  return { ...data, nodes: [...nodes.values()], edges: [...edges.values()] };
}
