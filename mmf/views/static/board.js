// Draws the data of mmf/views/board.py, whose docstring describes slots and events.
window.mmf ??= {};

mmf.board = (() => {
  const FIELDS = "input, select, textarea";
  const SLOTS = "[data-network], [data-figure]";

  const alike = (a, b) =>
    a.nodeName === b.nodeName && a.id === b.id && a.type === b.type && a.matches?.(SLOTS) === b.matches?.(SLOTS);

  // Makes the children of `old` equal to those of `fresh`, touching only what differs.
  function patch(old, fresh) {
    const [present, wanted] = [[...old.childNodes], [...fresh.childNodes]];
    wanted.forEach((node, i) => {
      if (!present[i]) old.append(node);
      else if (!alike(present[i], node)) present[i].replaceWith(node);
      else if (node instanceof Element) patchElement(present[i], node);
      else if (present[i].data !== node.data) present[i].data = node.data;
    });
    present.slice(wanted.length).forEach((node) => node.remove());
  }

  function patchElement(old, fresh) {
    const { value, checked } = fresh;
    const unchanged = old.matches("input, textarea") && old.defaultValue === fresh.defaultValue;
    for (const name of old.getAttributeNames()) {
      if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
    }
    for (const attribute of fresh.attributes) {
      if (old.getAttribute(attribute.name) !== attribute.value) old.setAttribute(attribute.name, attribute.value);
    }
    if (!old.matches(SLOTS)) patch(old, fresh);
    if (!old.matches(FIELDS)) return;
    // What the user is typing or dragging is theirs until they have sent it.
    if (old.unsent && (unchanged || old === document.activeElement)) return;
    if (old.value !== value) old.value = value;
    if (checked !== undefined) old.checked = checked;
  }

  function listen(root) {
    const send = (element, more) => root.board.emit({ ...JSON.parse(element.dataset.event), ...more });
    root.addEventListener("click", ({ target }) => {
      const element = target.closest("[data-event]");
      if (element && !target.closest(FIELDS) && !element.disabled) send(element);
    });
    root.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target.matches(`[data-event]:not(button, a, ${FIELDS})`)) send(event.target);
    });
    root.addEventListener("input", ({ target }) => (target.unsent = true));
    root.addEventListener("change", ({ target }) => {
      if (!target.dataset.event) return;
      target.unsent = false;
      send(target, { value: target.type === "checkbox" ? target.checked : target.value });
    });
  }

  function fillSlots(root, data) {
    const { canvases } = root.board;
    const gone = new Set(canvases.keys());
    for (const kind of ["network", "figure"]) {
      for (const slot of root.querySelectorAll(`[data-${kind}]`)) {
        const name = slot.dataset[kind];
        const [content, key] = [data[`${kind}s`]?.[name], `${kind} ${name}`];
        if (!content) continue;
        gone.delete(key);
        if (!canvases.has(key)) canvases.set(key, new mmf[kind].Canvas((event) => root.board.emit({ ...event, slot: name })));
        const canvas = canvases.get(key);
        if (canvas.element.parentNode !== slot) slot.replaceChildren(canvas.element);
        canvas.update(content);
      }
    }
    for (const key of gone) {
      canvases.get(key).dispose();
      canvases.delete(key);
    }
  }

  function render(root, data, emit = () => {}) {
    if (!root.board) {
      root.board = { canvases: new Map() };
      listen(root);
    }
    root.board.emit = emit;
    const focused = root.contains(document.activeElement) ? document.activeElement : null;
    const event = focused?.dataset.event;
    const template = document.createElement("template");
    template.innerHTML = data.html;
    patch(root, template.content);
    if (event && !focused.isConnected) {
      [...root.querySelectorAll("[data-event]")].find((other) => other.dataset.event === event)?.focus({ preventScroll: true });
    }
    fillSlots(root, data);
  }

  // Frees the canvases of a root that has left the page. A browser allows only a few WebGL contexts.
  function dispose(root) {
    root.board?.canvases.forEach((canvas) => canvas.dispose());
    root.board?.canvases.clear();
  }

  return { render, dispose };
})();
