// Draws the data of mmf/views/network.py with vis-network.
//
// The network is fitted by moving its nodes, not by zooming, so text and lines keep their size on any panel.
// Three kinds of coordinates: the model's (Python's positions), the canvas's (vis's), and the screen's.
window.mmf ??= {};

mmf.network = (() => {
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

  class NetworkCanvas {
    constructor(emit) {
      this.emit = emit;
      this.element = Object.assign(document.createElement("div"), { className: "mmf-canvas", drawn: this });
      this.element.setAttribute("role", "img");
      this.labels = [];
      this.lines = [];
      this.boxes = [];
      this.resizing = new ResizeObserver(() => this.size !== this.measure() && this.paint());
      this.resizing.observe(this.element);
      this.element.addEventListener("click", (event) => {
        const hit = this.frame && this.view.clickable && this.hit(this.pointer(event));
        if (hit) this.emit(hit);
      });
      this.element.addEventListener("pointermove", (event) => this.frame && this.hover(this.hit(this.pointer(event))));
      document.fonts.ready.then(() => this.paint());
    }

    update(view) {
      const text = JSON.stringify(view);
      if (text === this.text) return;
      [this.view, this.text] = [view, text];
      this.paint();
    }

    dispose() {
      this.resizing.disconnect();
      this.vis?.destroy();
      this.view = null;
      this.element.remove();
    }

    measure() {
      return `${this.element.clientWidth} ${this.element.clientHeight}`;
    }

    paint() {
      const { clientWidth: width, clientHeight: height } = this.element;
      const resized = this.size !== this.measure();
      this.size = this.measure();
      if (!this.view || !width || !height) return;
      const style = getComputedStyle(this.element);
      this.face = style.fontFamily;
      this.shown = mmf.theme.resolved(this.element, this.view);
      const { nodes, edges, options } = this.shown;
      if (!this.vis) this.start(options);
      if (resized) this.vis.setSize(`${width}px`, `${height}px`);
      for (const node of nodes) node.font.face = this.face;
      this.frame = this.fit(width, height, parseFloat(style.fontSize) / 16);
      this.fill(this.nodes, nodes.map((node) => ({ ...node, ...this.toCanvas(node) })));
      this.fill(this.edges, edges.map((edge) => (edge.from === edge.to ? this.loop(edge) : edge)));
      edges.forEach((edge) => this.bend(edge));
      this.vis.moveTo({ position: { x: 0, y: 0 }, scale: this.frame.zoom });
      this.stale = true;
      this.vis.redraw();
      const spoken = edges.slice(0, 40).map((edge) => `${edge.name} ${edge.text}`.trim());
      this.element.setAttribute("aria-label", `A network. ${spoken.join("; ")}`);
    }

    start(options) {
      [this.nodes, this.edges] = [new vis.DataSet(), new vis.DataSet()];
      this.vis = new vis.Network(this.element, { nodes: this.nodes, edges: this.edges }, options);
      this.vis.on("beforeDrawing", (context) => this.shade(context));
      this.vis.on("afterDrawing", (context) => this.annotate(context));
      // vis swallows the wheel and touches even when it has no use for them, which stops the page from scrolling.
      this.vis.canvas.frame.style.pointerEvents = "none";
      this.vis.canvas.frame.removeAttribute("tabindex");
    }

    fill(set, items) {
      set.remove(set.getIds().filter((id) => id >= items.length));
      set.update(items);
    }

    fit(width, height, textScale) {
      return mmf.fitting.frame(this.shown, width, height, textScale);
    }

    toCanvas({ x, y }) {
      const { frame } = this;
      return { x: ((x - frame.x) * frame.scaleX) / frame.zoom, y: ((y - frame.y) * frame.scaleY) / frame.zoom };
    }

    toModel({ x, y }) {
      const { frame } = this;
      return { x: frame.x + (x * frame.zoom) / frame.scaleX, y: frame.y + (y * frame.zoom) / frame.scaleY };
    }

    toScreen({ x, y }) {
      const box = this.element.getBoundingClientRect();
      return { x: box.left + box.width / 2 + x * this.frame.zoom, y: box.top + box.height / 2 + y * this.frame.zoom };
    }

    // Where a mouse event is on the canvas.
    pointer({ clientX, clientY }) {
      const origin = this.toScreen({ x: 0, y: 0 });
      return { x: (clientX - origin.x) / this.frame.zoom, y: (clientY - origin.y) / this.frame.zoom };
    }

    loop(edge) {
      const [x, y] = edge.bend;
      return { ...edge, selfReference: { size: 8 + 10 * Math.hypot(x, y), angle: Math.atan2(-y, x), renderBehindTheNode: true } };
    }

    // vis has no option for a curve's control point, so its own choice is overridden.
    bend(edge) {
      const [, control] = this.controlPoints(edge);
      this.vis.body.edges[edge.id].edgeType._getViaCoordinates = () => control;
    }

    controlPoints({ from, to, bend: [dx, dy] }) {
      const [a, b] = [this.shown.nodes[from], this.shown.nodes[to]];
      return [a, { x: (a.x + b.x) / 2 + dx, y: (a.y + b.y) / 2 + dy }, b].map((point) => this.toCanvas(point));
    }

    // A function from [0, 1] to the points of an edge.
    curve({ id, from, to, bend }) {
      const [a, b, c] = this.controlPoints({ from, to, bend });
      const blend = (t, axis) => (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * b[axis] + t ** 2 * c[axis];
      if (from !== to) return (t) => ({ x: blend(t, "x"), y: blend(t, "y") });
      const [x, y, radius] = this.vis.body.edges[id].edgeType._getCircleData();
      const angle = (t) => Math.atan2(bend[1], bend[0]) + (t - 0.5) * 1.5 * Math.PI;
      return (t) => ({ x: x + radius * Math.cos(angle(t)), y: y + radius * Math.sin(angle(t)) });
    }

    // Tints the ground under shaded nodes, and under the edges that join two of one role, so X and X̄ read as regions.
    shade(context) {
      const { nodes, edges } = this.shown;
      context.save();
      context.lineCap = "round";
      context.globalAlpha = 0.2;
      context.lineWidth = 58;
      for (const role of new Set(nodes.filter((node) => node.shaded).map((node) => node.role))) {
        context.beginPath();
        for (const node of nodes.filter((node) => node.role === role)) {
          const [{ x, y }, wide] = [this.toCanvas(node), mmf.fitting.reach(node).x - 18.9];
          context.strokeStyle = node.color.border;
          context.moveTo(x - wide, y);
          context.lineTo(x + wide, y);
        }
        for (const edge of role === "side" || role === "far" ? edges : []) {
          const [a, b] = [nodes[edge.from], nodes[edge.to]];
          if (a === b || a.role !== role || b.role !== role || edge.bend.some(Boolean)) continue;
          context.moveTo(this.toCanvas(a).x, this.toCanvas(a).y);
          context.lineTo(this.toCanvas(b).x, this.toCanvas(b).y);
        }
        context.stroke();
      }
      context.restore();
    }

    arrange(context) {
      const { nodes, edges } = this.shown;
      this.boxes = nodes.map((node) => {
        const { width, height } = this.vis.body.nodes[node.id].shape;
        return { ...this.toCanvas(node), width, height };
      });
      this.lines = edges.map((edge) => {
        const pointAt = this.curve(edge);
        const count = Math.ceil(distance(pointAt(0), pointAt(0.5)) / 4) + 4;
        const points = Array.from({ length: count + 1 }, (_, i) => pointAt(i / count));
        const end = this.boxes[edge.to];
        const head = edge.arrows.to.enabled && points.findLast((point) => distance(point, end) > end.width / 2 + 9);
        return { pointAt, points, head };
      });
      // Smaller type, but only where a label would otherwise be left out.
      for (const size of edges.length > 80 ? [14] : edges.length > 12 ? [15, 13, 11] : [17, 15, 13, 11]) {
        this.labels = this.placeLabels(context, size);
        if (!this.labels.some((label) => label.hidden)) break;
      }
    }

    placeLabels(context, edgeSize) {
      const { nodes, edges } = this.shown;
      const label = (text, size, more) => {
        const font = `600 ${size}px ${this.face}`;
        context.font = font;
        return { text, font, width: context.measureText(text).width + 8, height: size + 2, ...more };
      };
      const labels = [];
      for (const node of nodes) {
        const beside = (item, direction) => labels.push({ ...item, spots: mmf.labels.around(this.boxes[node.id], item, direction) });
        if (node.badge) beside(label(node.badge, 18, { node: node.id, colour: node.color.border, framed: true }), -Math.PI / 2);
        if (node.terminal) beside(label(node.terminal, 13, { node: node.id, caption: true }), Math.PI / 2);
      }
      for (const edge of edges.filter((edge) => edge.text)) {
        const item = label(edge.text, edgeSize, { edge: edge.id, colour: edge.textColor });
        labels.push({ ...item, spots: mmf.labels.along(this.lines[edge.id].pointAt, item, edge.from === edge.to) });
      }
      const { zoom } = this.frame;
      const frame = { x: 0, y: 0, width: this.element.clientWidth / zoom, height: this.element.clientHeight / zoom };
      return mmf.labels.place(labels, this.boxes, this.lines, frame);
    }

    annotate(context) {
      if (this.stale) this.arrange(context);
      this.stale = false;
      const [paper, ink, muted] = ["paper", "ink", "muted"].map((token) => mmf.theme.colour(this.element, token));
      context.save();
      context.textAlign = "center";
      context.textBaseline = "middle";
      context.lineWidth = 2;
      for (const { x, y, width, height, ...label } of this.labels.filter((label) => !label.hidden)) {
        context.beginPath();
        context.roundRect(x - width / 2, y - height / 2, width, height, 6);
        [context.fillStyle, context.strokeStyle] = [paper, label.colour];
        if (label.framed) context.stroke();
        if (!label.caption) context.fill();
        context.font = label.font;
        context.fillStyle = label.caption ? muted : label.framed ? ink : label.colour;
        context.fillText(label.text, x, y + 1);
      }
      const hidden = this.labels.filter((label) => label.hidden && "edge" in label).length;
      if (hidden) {
        context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
        Object.assign(context, { font: `12px ${this.face}`, fillStyle: muted, textAlign: "left" });
        context.fillText(`No room for ${hidden} of the labels: point at an edge to read it.`, 4, this.element.clientHeight - 8);
      }
      context.restore();
    }

    // The node or edge at a point of the canvas, as {type, index}.
    hit(point) {
      const covers = (box, slack) => 2 * Math.abs(box.x - point.x) <= box.width + slack && 2 * Math.abs(box.y - point.y) <= box.height + slack;
      const node = this.boxes.findLastIndex((box) => covers(box, 6));
      if (node >= 0) return { type: "node", index: node };
      const label = this.labels.find((label) => "edge" in label && !label.hidden && covers(label, 0));
      if (label) return { type: "edge", index: label.edge };
      const gaps = this.lines.map(({ points }) => Math.min(...points.map((other) => distance(point, other))));
      const least = Math.min(...gaps);
      return least < 11 ? { type: "edge", index: gaps.indexOf(least) } : null;
    }

    hover(hit) {
      const item = hit && this.shown[`${hit.type}s`][hit.index];
      this.element.title = item ? [item.name, item.text].filter(Boolean).join(": ") : "";
      this.element.style.cursor = hit && this.view.clickable ? "pointer" : "";
    }

    // What is on the screen, in the window's pixels.
    state() {
      const { zoom } = this.frame;
      const onScreen = (box) => ({ ...this.toScreen(box), width: box.width * zoom, height: box.height * zoom });
      const grip = (id) => {
        const { pointAt } = this.lines[id];
        const spots = [0.5, 0.4, 0.6, 0.3, 0.7].map(pointAt);
        return spots.find((spot) => this.hit(spot)?.type === "edge" && this.hit(spot).index === id) ?? spots[0];
      };
      const { nodes, edges } = this.shown;
      return {
        nodes: nodes.map(({ id, name, role, badge, terminal }) => ({ name, role, badge, terminal, ...onScreen(this.boxes[id]) })),
        edges: edges.map(({ id, from, to, role, text }) => ({
          source: nodes[from].name, target: nodes[to].name, role, label: text, ...this.toScreen(grip(id)),
        })),
        labels: this.labels.map((label) => ({ text: label.text, hidden: label.hidden, ...(label.hidden ? {} : onScreen(label)) })),
      };
    }

    // A PNG data URL, sharp enough for a slide.
    picture() {
      const source = this.element.querySelector("canvas");
      const own = Object.getOwnPropertyDescriptor(window, "devicePixelRatio");
      const redraw = () => {
        this.vis.setSize("1px", "1px");
        this.size = null;
        this.paint();
      };
      // vis takes its resolution from the window and nowhere else.
      Object.defineProperty(window, "devicePixelRatio", { value: 3, configurable: true });
      redraw();
      const copy = Object.assign(document.createElement("canvas"), { width: source.width, height: source.height });
      const context = copy.getContext("2d");
      context.fillStyle = mmf.theme.colour(this.element, "paper");
      context.fillRect(0, 0, copy.width, copy.height);
      context.drawImage(source, 0, 0);
      Object.defineProperty(window, "devicePixelRatio", own);
      redraw();
      return copy.toDataURL("image/png");
    }
  }

  const find = (slot) => document.querySelector(`[data-network="${CSS.escape(slot)}"] > .mmf-canvas`)?.drawn;

  return {
    Canvas: NetworkCanvas,
    picture: (slot) => find(slot).picture(),
    state: (slot) => (find(slot)?.frame ? find(slot).state() : null),
  };
})();
