// The editor's canvas. It turns the mouse into the gestures of gestures.py, and shows those that the
// server has not yet answered, so that the next gesture can build on them.
mmf.EditorCanvas = class extends mmf.network.Canvas {
  static CLICK = 6; // a press that travels fewer pixels is a click
  static SNAP = 9; // a node dropped this near another's row or column joins it

  // `select` is told what the user picked, {type, key}; or has just made, {type, key, fresh}; or null.
  constructor(send, select) {
    super(() => {});
    Object.assign(this, { send, select });
    this.element.addEventListener("pointerdown", (event) => event.button === 0 && this.press(event));
    this.element.addEventListener("pointermove", (event) => this.drag && this.pull(event));
    this.element.addEventListener("pointerup", (event) => this.drag && this.release(event));
    this.element.addEventListener("pointercancel", () => this.cancel());
    this.element.addEventListener("wheel", (event) => (event.ctrlKey || event.metaKey) && this.zoom(event), { passive: false });
    // The field that `select` has just focused must keep the focus.
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
  }

  show(data, pending) {
    const [view, keys] = structuredClone([data.view, data.keys]);
    for (const { type, key, node, position, tail, head } of pending) {
      const [from, to, moved] = [tail, head, node].map((end) => keys.node.indexOf(end));
      if (type === "AddNode" && position) {
        view.nodes.push({ ...data.blank.nodes[0], id: keys.node.push(key) - 1, x: position[0], y: position[1] });
      } else if (type === "Connect" && from >= 0 && to >= 0) {
        view.edges.push({ ...data.blank.edges[0], id: keys.edge.push(key) - 1, from, to, bend: [0, 0] });
      } else if (type === "MoveNode" && moved >= 0) {
        [view.nodes[moved].x, view.nodes[moved].y] = position;
      }
    }
    // The scale holds unless the server has put nodes somewhere new: by a layout, or out of sight.
    const known = new Set(this.view?.nodes.map(({ x, y }) => `${x} ${y}`));
    const arrivals = data.view.nodes.filter(({ x, y }) => !known.has(`${x} ${y}`));
    const shifted = !pending.length && (arrivals.length > 1 || arrivals.some((node) => data.automatic || !this.inSight(node)));
    Object.assign(this, { keys, directed: data.directed });
    if (data.framing !== this.framing || shifted) [this.framing, this.held, this.text] = [data.framing, null, null];
    this.update(view);
  }

  inSight(node) {
    const { x, y } = this.frame ? this.toCanvas(node) : { x: 0, y: 0 };
    const zoom = this.frame?.zoom ?? 1;
    return 2 * zoom * Math.abs(x) < this.element.clientWidth && 2 * zoom * Math.abs(y) < this.element.clientHeight;
  }

  fit(width, height, textScale) {
    if (this.held?.size !== this.size) {
      const frame = mmf.fitting.frame(this.shown, 0.88 * width, height - Math.max(130, 0.22 * height), textScale, 520);
      this.held = { ...frame, size: this.size };
    }
    return this.held;
  }

  refit() {
    this.held = null;
    this.paint();
  }

  zoom(event) {
    event.preventDefault();
    const [{ x, y }, { frame }] = [this.toModel(this.pointer(event)), this];
    const factor = Math.exp(-Math.max(-60, Math.min(60, event.deltaY)) / 300);
    const scales = { scaleX: frame.scaleX * factor, scaleY: frame.scaleY * factor };
    const zoom = mmf.fitting.zoomFor(this.shown.nodes, scales, 1.2);
    this.held = { ...frame, ...scales, zoom, x: x + (frame.x - x) / factor, y: y + (frame.y - y) / factor };
    this.paint();
  }

  target(point) {
    const hit = this.hit(point);
    return hit && { type: hit.type, key: this.keys[hit.type][hit.index] };
  }

  // Where a node or an edge's label is on the canvas; null if it has gone.
  locate({ type, key }) {
    const index = this.keys[type].indexOf(key);
    if (index < 0) return null;
    if (type === "node") return this.boxes[index];
    return this.labels.find((label) => label.edge === index && !label.hidden) ?? this.lines[index].pointAt(0.5);
  }

  // What can be typed over: a node's name or an edge's capacity.
  textOf({ type, key }) {
    const item = this.shown[`${type}s`][this.keys[type].indexOf(key)];
    return type === "node" ? item.name.trim() : item.text;
  }

  press(event) {
    const dismissing = this.selected && !this.selected.fresh;
    const target = this.target(this.pointer(event));
    document.activeElement?.blur(); // sends what is being typed, before this gesture
    this.select(null);
    this.drag = { target, dismissing, start: event, frame: this.frame };
    this.element.setPointerCapture(event.pointerId);
  }

  pull(event) {
    const { drag } = this;
    const [dx, dy] = [event.clientX - drag.start.clientX, event.clientY - drag.start.clientY];
    if (!drag.point && Math.hypot(dx, dy) < mmf.EditorCanvas.CLICK) return;
    drag.point = this.pointer(event);
    if (drag.target?.type === "node") {
      const over = this.target(drag.point);
      drag.onto = over?.type === "node" && over.key !== drag.target.key ? over : null;
      this.vis.redraw();
    } else {
      const { frame } = drag;
      this.held = { ...frame, x: frame.x - dx / frame.scaleX, y: frame.y - dy / frame.scaleY };
      this.paint();
    }
  }

  release(event) {
    this.pull(event);
    const { target, point, onto, dismissing } = this.drag;
    this.cancel();
    const key = `c${Math.random().toString(36).slice(2)}`;
    // On a touch screen a field that opens by itself would bring up the keyboard.
    const offer = (type) => event.pointerType === "mouse" && this.select({ type, key, fresh: true });
    if (onto) {
      this.send({ type: "Connect", key, tail: target.key, head: onto.key });
      if (this.directed) offer("edge");
    } else if (point) {
      const spot = target?.type === "node" && this.spot(point, target.key);
      if (spot) this.send({ type: "MoveNode", node: target.key, position: spot });
    } else if (target) {
      this.select(target);
    } else if (!dismissing) {
      this.send({ type: "AddNode", key, position: this.spot(this.pointer(event)) });
      offer("node");
    }
  }

  cancel() {
    this.drag = null;
    this.vis?.redraw();
  }

  // The model's position for a node dropped at this point: within the panel, in line with a near row or column.
  spot(point, moving) {
    const { frame, element } = this;
    const others = this.shown.nodes.filter(({ id }) => this.keys.node[id] !== moving);
    const within = (value, room) => Math.sign(value) * Math.min(Math.abs(value), room / 2 / frame.zoom - 20);
    const free = this.toModel({ x: within(point.x, element.clientWidth), y: within(point.y, element.clientHeight) });
    const digits = Math.min(20, Math.max(0, Math.ceil(Math.log10(frame.scaleX / 3))));
    return ["x", "y"].map((axis) => {
      const near = others.find((node) => Math.abs(node[axis] - free[axis]) * frame.scaleX < mmf.EditorCanvas.SNAP);
      return near ? near[axis] : Number(free[axis].toFixed(digits));
    });
  }

  hover(hit) {
    super.hover(hit);
    this.element.style.cursor = this.drag?.point ? "grabbing" : { node: "grab", edge: "pointer" }[hit?.type] ?? "copy";
  }

  // Under the network: a glow on what is selected, and the ghost of a drag.
  shade(context) {
    if (this.stale) return;
    const disc = ({ x, y, width = 36, height = 36 }, grow) => {
      const path = new Path2D();
      path.roundRect(x - width / 2 - grow, y - height / 2 - grow, width + 2 * grow, height + 2 * grow, 18 + grow);
      return path;
    };
    const line = (points) => {
      context.beginPath();
      points.forEach(({ x, y }) => context.lineTo(x, y));
      context.stroke();
    };
    const { drag } = this;
    const origin = drag?.point && drag.target?.type === "node" && this.locate(drag.target);
    context.save();
    context.fillStyle = context.strokeStyle = mmf.theme.colour(this.element, "chosen");
    Object.assign(context, { globalAlpha: 0.25, lineWidth: 14 });
    for (const target of [this.selected ?? this.marked, origin && drag.target, drag?.onto].filter((item) => item && this.locate(item))) {
      if (target.type === "edge") line(this.lines[this.keys.edge.indexOf(target.key)].points);
      else context.fill(disc(this.locate(target), 7));
    }
    if (origin) {
      const end = drag.onto && this.locate(drag.onto);
      Object.assign(context, { globalAlpha: 1, lineWidth: end ? 3.5 : 1.5 });
      context.setLineDash(end ? [] : [5, 5]);
      line([origin, end || drag.point]);
      if (!end) context.stroke(disc(drag.point, 0));
    }
    context.restore();
  }

  paint() {
    super.paint();
    if (this.view && (this.selected || this.marked || this.drag)) this.vis?.redraw(); // `shade` needs the new geometry
    this.painted?.();
  }
};
