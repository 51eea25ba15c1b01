// The drawing on the screen. vis-network paints the nodes and the lines. Over each node and each label lies an
// element, its handle, so that the browser sees to text, tooltips, cursors and the size of touch targets.
import { curve, labelBoxes, magnification, rim } from "./editor-geometry.js";

/** @import {Box, Edge, Frame, Node, Point} from "./editor-geometry.js" */

/** The bundle is a classic script, which the host loads. @returns {any} */
const vis = () => Reflect.get(window, "vis");

const OPTIONS = {
  physics: false,
  autoResize: false,
  layout: { improvedLayout: false },
  nodes: { shape: "circle", chosen: false, widthConstraint: { minimum: 26 }, shapeProperties: { borderRadius: 9 } },
  edges: { width: 2, arrowStrikethrough: false, smooth: false, arrows: { to: { scaleFactor: 0.5 } } },
};

export class Picture {
  /** By the keys of the nodes and edges. @type {Map<string, HTMLElement>} */
  handles = new Map();
  /** @type {Frame} */
  frame = { x: 0, y: 0, scale: 1 };
  zoom = 1;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    const paper = Object.assign(document.createElement("div"), { inert: true }); // vis would swallow every gesture
    this.overlay = Object.assign(document.createElement("div"), { className: "editor-handles" });
    element.append(paper, this.overlay);
    this.sets = { nodes: new (vis().DataSet)(), edges: new (vis().DataSet)() };
    this.network = new (vis().Network)(paper, this.sets, OPTIONS);
  }

  /** @param {string} token */
  colour(token) {
    return getComputedStyle(this.element).getPropertyValue(`--mmf-${token}`);
  }

  /** @param {Node[]} nodes @param {Edge[]} edges */
  paint(nodes, edges) {
    const { frame, network, element } = this;
    const [width, height] = [element.clientWidth, element.clientHeight];
    const zoom = magnification(nodes, frame.scale, Math.min(1.2, Math.max(0.9, width / 520)));
    const placed = nodes.map((node) => ({
      ...node,
      x: ((node.x - frame.x) * frame.scale) / zoom,
      y: ((node.y - frame.y) * frame.scale) / zoom,
    }));
    this.zoom = zoom;
    this.restyle();
    network.setSize(`${width}px`, `${height}px`);
    refill(this.sets.nodes, placed);
    refill(this.sets.edges, edges);
    network.moveTo({ position: { x: 0, y: 0 }, scale: zoom });
    network.redraw();
    this.placeHandles(placed, edges);
  }

  restyle() {
    const [ink, border, paper] = ["ink", "border", "paper"].map((token) => this.colour(token));
    // vis drops double quotes, and a canvas then refuses the font and writes at 10 px.
    const face = getComputedStyle(this.element).fontFamily.replaceAll('"', "'");
    const inner = { borderWidth: 1.5, color: { border: ink, background: paper } };
    this.network.setOptions({
      nodes: { font: { color: ink, face, size: 19 } },
      groups: { inner, source: { ...inner, borderWidth: 3 }, sink: { ...inner, borderWidth: 3 } },
      edges: { color: { color: border, highlight: ink }, selectionWidth: 2 },
    });
  }

  /** @param {Node[]} nodes @param {Edge[]} edges */
  placeHandles(nodes, edges) {
    /** @type {Map<string, Node & Box>} */
    const boxes = new Map();
    for (const node of nodes) {
      const { left, right, top, bottom } = this.network.getBoundingBox(node.id);
      const padding = Reflect.get(node, "shape") === "box" ? 18 : 0; // vis counts a box's corner radius twice over
      boxes.set(node.id, { ...node, width: right - left - padding, height: bottom - top - padding });
    }
    const texts = edges.map((edge) => {
      const [a, b] = /** @type {(Node & Box)[]} */ ([boxes.get(edge.from), boxes.get(edge.to)]);
      const title = `\u2068${a.name}\u2069 ${edge.text ? "→" : "–"} \u2068${b.name}\u2069 ${edge.text}`.trim();
      return { key: edge.id, type: "edge", text: edge.text, title, line: curve(edge, a, b) };
    });
    for (const box of boxes.values()) {
      const around = { ...box, width: box.width + 90, height: box.height + 26 };
      const line = (/** @type {number} */ t) => rim(around, Math.PI / 2 + 5 * (t - 0.5));
      if (box.group !== "inner") texts.push({ key: box.group, type: "caption", text: box.group, title: "", line });
    }
    const size = edges.length > 12 ? 15 : 17;
    const labels = labelBoxes(texts, [...boxes.values()], size);
    const old = this.handles;
    this.handles = new Map();
    texts.forEach(({ line, ...about }, i) => {
      const box = labels[i] ?? { ...line(0.5), width: 8, height: 8 };
      this.handle(old, box, about).textContent = labels[i] ? about.text : "";
    });
    for (const [key, box] of boxes) this.handle(old, box, { key, type: "node", text: box.name, title: box.name });
    for (const [key, handle] of old) if (!this.handles.has(key)) handle.remove();
    this.overlay.style.fontSize = `${size * this.zoom}px`;
  }

  /** @param {Map<string, HTMLElement>} old @param {Box} box @param {Record<string, string>} about */
  handle(old, box, { key, type, text, title }) {
    const handle = old.get(key) ?? this.overlay.appendChild(document.createElement("div"));
    const [left, top, width, height] = [box.x, box.y, box.width, box.height].map((length) => `${length * this.zoom}px`);
    Object.assign(handle.style, { left, top, width, height });
    Object.assign(handle.dataset, { key, type, text });
    handle.title = title;
    this.handles.set(key, handle);
    return handle;
  }

  /** Makes these nodes and edges glow. @param {(string | undefined)[]} keys */
  mark(keys) {
    for (const [key, handle] of this.handles) handle.classList.toggle("marked", keys.includes(key));
    this.network.selectEdges(keys.filter((key) => key && this.sets.edges.get(key)));
  }

  /** A pointer's place, in pixels from the middle of the panel. @param {MouseEvent} event @returns {Point} */
  offset({ clientX, clientY }) {
    const { left, top } = this.overlay.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** The key of the node or edge under a pointer. @param {MouseEvent} event @returns {string | undefined} */
  keyAt({ clientX, clientY }) {
    const handle = document.elementsFromPoint(clientX, clientY).find((found) => found.parentNode === this.overlay);
    const { left, top } = this.element.getBoundingClientRect();
    return handle?.getAttribute("data-key") ?? this.network.getEdgeAt({ x: clientX - left, y: clientY - top });
  }
}

/** @param {any} set @param {{id: string}[]} items */
function refill(set, items) {
  set.clear(); // an update would keep the options that an item no longer has
  set.add(items);
}
