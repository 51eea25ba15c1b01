// The field and buttons that open on a selected node or edge.
// On something just made there is the field alone, and the mouse passes through it to the next gesture.
mmf.EditorInspector = class {
  static ACTIONS = {
    node: { source: "Source", sink: "Sink", loop: "Loop", delete: "Delete" },
    edge: { reverse: "Reverse", delete: "Delete" },
  };

  constructor(canvas, send) {
    Object.assign(this, { canvas, send });
    this.element = Object.assign(document.createElement("div"), { className: "editor-inspector", hidden: true });
    this.field = Object.assign(document.createElement("input"), { autocomplete: "off", spellcheck: false });
    this.buttons = document.createElement("div");
    this.element.append(this.field, this.buttons);
    this.field.addEventListener("input", () => (this.typed = true));
    this.field.addEventListener("blur", () => this.commit());
    this.element.addEventListener("keydown", (event) => this.key(event));
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget && !this.element.contains(relatedTarget)) this.select(null);
    });
  }

  select(target) {
    this.commit();
    const { canvas, field } = this;
    canvas.selected = this.target = target;
    canvas.vis?.redraw();
    this.element.hidden = !target;
    if (!target) return;
    const actions = Object.entries(target.fresh ? {} : mmf.EditorInspector.ACTIONS[target.type]);
    this.buttons.replaceChildren(
      ...actions
        .filter(([type]) => canvas.directed || type === "delete")
        .map(([type, textContent]) => Object.assign(document.createElement("button"), { textContent, onclick: () => this.act(type) })),
    );
    this.element.classList.toggle("fresh", Boolean(target.fresh));
    field.hidden = target.type === "edge" && !canvas.directed;
    field.setAttribute("aria-label", target.type === "node" ? "Name" : "Capacity");
    this.follow();
    if (!this.target) return;
    (field.hidden ? this.buttons.firstChild : field).focus({ preventScroll: true });
    field.select();
  }

  // Keeps to its node or edge, and to its text until the user types.
  follow() {
    const { canvas, field, target, element, buttons } = this;
    if (!target) return;
    const spot = canvas.locate(target);
    if (!spot) return this.select(null);
    const { clientWidth: width, clientHeight: height } = canvas.element;
    const [x, y] = [width / 2 + spot.x * canvas.frame.zoom, height / 2 + spot.y * canvas.frame.zoom];
    Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
    const half = buttons.offsetWidth / 2 + 4;
    buttons.style.left = `${Math.max(half - x, Math.min(0, width - half - x))}px`;
    buttons.style.top = y > height - 80 ? "-66px" : "26px";
    if (this.typed || field.value === canvas.textOf(target)) return;
    field.value = canvas.textOf(target);
    if (document.activeElement === field) field.select();
  }

  commit() {
    if (!this.typed) return;
    this.typed = false;
    this.edit(this.target, this.target.type === "node" ? "rename" : "capacity", this.field.value);
  }

  act(action) {
    const { target } = this;
    this.select(null);
    this.edit(target, action);
  }

  edit({ type, key }, action, value = "") {
    this.send({ type: type === "node" ? "EditNode" : "EditEdge", [type]: key, action, value });
  }

  key(event) {
    if (event.key === "Escape") this.typed = false;
    if (event.key === "Escape" || (event.key === "Enter" && event.target === this.field)) this.select(null);
    else if (event.key === "Delete" && !this.typed) this.act("delete");
    else return;
    event.preventDefault();
  }
};
