// Joins the editor's parts: the board of mmf/ui/editor_screen.py, the canvas, the inspector and the keys.
mmf.editor = (() => {
  class Editor {
    constructor(root) {
      this.root = root;
      const gesture = (event) => this.send({ ...event, on_canvas: true });
      this.canvas = new mmf.EditorCanvas(gesture, (target) => this.inspector.select(target));
      this.inspector = new mmf.EditorInspector(this.canvas, gesture);
      this.canvas.painted = () => {
        this.inspector.follow();
        this.markRow();
      };
      this.listening = new AbortController();
      document.addEventListener("keydown", (event) => this.key(event), { signal: this.listening.signal });
      root.addEventListener("submit", (event) => this.add(event));
      root.addEventListener("focusin", ({ target }) => this.focus(target));
      root.addEventListener("focusout", () => this.focus(null));
    }

    render(data, emit) {
      Object.assign(this, { data, emit });
      const rows = () => this.root.querySelectorAll("tbody tr");
      const before = rows().length;
      mmf.board.render(this.root, data, (event) => (event.type === "fit" ? this.canvas.refit() : this.send(event)));
      if (rows().length === before + 1) this.reveal(rows()[before]);
      const slot = this.root.querySelector("[data-network]");
      if (!data.canvas) {
        this.inspector.select(null);
        slot.replaceChildren();
        return;
      }
      if (!slot.firstChild) slot.append(this.canvas.element, this.inspector.element);
      this.canvas.show(data.canvas, emit.pending());
      this.markRow();
    }

    send(event) {
      if (!event.on_canvas) this.inspector.select(null);
      this.emit(event);
      if (event.key || event.spot) this.canvas.show(this.data.canvas, this.emit.pending());
    }

    add(event) {
      event.preventDefault();
      const form = event.target;
      this.send({ type: form.dataset.adds, ...Object.fromEntries(new FormData(form)) });
      form.reset();
      form.elements[0].focus();
    }

    key(event) {
      const letter = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      const typing = this.inspector.typed || (event.target.unsent && event.target.value && event.target !== this.inspector.field);
      if (event.key === "Escape") this.canvas.cancel();
      if (!["z", "y"].includes(letter) || typing || document.querySelector("[role=dialog]")) return;
      event.preventDefault();
      this.send({ type: letter === "y" || event.shiftKey ? "redo" : "undo" });
    }

    // The row that has the focus glows on the canvas, and what is selected on the canvas is marked in the table.
    focus(element) {
      const key = element?.closest("tr")?.dataset.key;
      this.canvas.marked = key && { key, type: this.data.canvas?.keys.node.includes(key) ? "node" : "edge" };
      if (this.data.canvas) this.canvas.vis?.redraw();
      this.markRow();
    }

    markRow() {
      for (const row of this.root.querySelectorAll("tbody tr")) {
        if (row.classList.toggle("selected", row.dataset.key === this.canvas.selected?.key)) this.reveal(row);
      }
    }

    // Scrolls the table and never the page, which would move the canvas under the mouse.
    reveal(row) {
      const rows = row.closest(".editor-rows");
      const [least, most] = [row.offsetTop + row.offsetHeight - rows.clientHeight + 1, row.offsetTop - row.offsetHeight];
      rows.scrollTop = Math.max(least, Math.min(most, rows.scrollTop));
    }
  }

  return {
    render: (root, data, emit) => (root.editor ??= new Editor(root)).render(data, emit),
    dispose(root) {
      root.editor.listening.abort();
      root.editor.canvas.dispose();
    },
  };
})();
