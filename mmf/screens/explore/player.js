// Moves through frames, which are boards made in Python: by buttons, keys, a slider or a timer.
// data: {position, last, marks, frames, flat, asking, busy, download}. The app sends the current frame and the one
// after it, so Next paints at once; an exported file has them all.
window.mmf ??= {};

mmf.player = (() => {
  const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last" };
  const SHIFTED = { next: "later", back: "earlier" };
  const POLL_EVERY = 400;

  class Player {
    constructor(root) {
      this.root = root;
      this.seconds = "3";
      this.held = [];
      this.listeners = new AbortController();
      const { signal } = this.listeners;
      document.addEventListener("keydown", (event) => this.key(event), { signal });
      document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), { signal });
      document.addEventListener("pointerdown", () => (this.pointing = true), { signal });
      document.addEventListener("click", ({ target }) => this.closeMenus(target), { signal });
    }

    get pending() {
      return [...(this.server.pending?.() ?? []), ...this.held];
    }

    emit(...events) {
      for (const event of [...this.held.splice(0), ...events]) this.server(event);
    }

    // Telling the server sets Streamlit to work in this same thread, so a step that is at hand is painted first.
    emitOncePainted() {
      setTimeout(() => (this.root.querySelector("[data-busy]") ? this.emitOncePainted() : setTimeout(() => this.emit(), 30)), 10);
    }

    // Where the user is going, which may be ahead of what the server has confirmed.
    get position() {
      return this.pending.findLast((event) => event.type === "go")?.position ?? this.data.position;
    }

    update(data, server) {
      Object.assign(this, { data, server });
      if (!data.flat && !mmf.figure.webgl() && !this.pending.some((event) => event.type === "flat")) {
        return this.emit({ type: "flat", forced: true });
      }
      this.paint();
      clearTimeout(this.polling);
      if (data.busy) this.polling = setTimeout(() => this.pending.length || this.emit({ type: "poll" }), data.download ? 0 : POLL_EVERY);
      if (data.download?.text !== undefined && data.download.id !== this.saved) {
        this.saved = data.download.id;
        mmf.saving.saveText(data.download);
      }
    }

    paint() {
      const frame = this.data.frames[this.position];
      if (!frame || !(this.data.flat || mmf.figure.webgl())) return;
      mmf.board.render(this.root, frame, (event) => this.handle(event));
      this.root.dataset.position = this.position;
      const speed = this.root.querySelector('[aria-label="Speed"]');
      if (speed) speed.value = this.seconds;
    }

    handle(event) {
      const own = {
        move: () => this.move(event.to),
        slide: () => this.go(Number(event.value)),
        play: () => this.play(!this.timer),
        speed: () => {
          this.seconds = event.value;
          if (this.timer) this.play(true);
        },
        present: () => this.present(!("presenting" in this.root.dataset)),
        picture: async () => mmf.saving.save(`${event.slot}.png`, await mmf.saving.picture(this.root, event)),
        copy: async () => this.emit({ type: "copied", local: await mmf.saving.copyAddress() }),
      }[event.type];
      if (own) own();
      else this.emit(event);
      if (event.type === "tab") this.root.querySelector(".panel").scrollIntoView({ block: "nearest", behavior: "smooth" });
      // After a click, a list that kept the focus would take the arrow keys, and a button the space bar.
      if (this.pointing && document.activeElement.matches("select, button")) document.activeElement.blur();
    }

    move(to) {
      const [here, { last, marks = [], asking }] = [this.position, this.data];
      // Only the server knows where Next leads if it may bring a question, or if the run is about to change.
      const unsure = asking || this.pending.some(({ type }) => type !== "go" && type !== "poll");
      if (unsure && (to === "next" || to === "back")) return this.emit({ type: to });
      const earlier = marks.findLast((mark) => mark < here) ?? 0;
      const later = marks.find((mark) => mark > here) ?? last;
      this.go({ first: 0, earlier, back: here - 1, next: here + 1, later, last }[to]);
    }

    go(position) {
      if (position < 0 || position > this.data.last || (position === this.position && !this.data.asking)) return;
      if (this.data.asking || !this.data.frames[position]) return this.emit({ type: "go", position });
      this.held.push({ type: "go", position });
      this.paint();
      this.emitOncePainted();
    }

    play(on) {
      clearInterval(this.timer);
      this.timer = on ? setInterval(() => this.tick(), 1000 * this.seconds) : null;
      const starting = on && !("playing" in this.root.dataset);
      this.root.toggleAttribute("data-playing", on);
      if (starting) this.move(this.position === this.data.last && !this.data.busy ? "first" : "next");
    }

    tick() {
      if (this.root.querySelector(".asked")) return this.play(false);
      if (!this.pending.length) this.move("next");
      if (this.position === this.data.last && !this.data.busy) this.play(false);
    }

    present(on) {
      if (on === "presenting" in this.root.dataset) return;
      this.root.toggleAttribute("data-presenting", on);
      this.emit({ type: "presenting", value: on });
      const change = on ? document.documentElement.requestFullscreen?.() : document.fullscreenElement && document.exitFullscreen();
      change?.catch(() => {}); // without full screen, the window will do
    }

    closeMenus(target) {
      for (const menu of this.root.querySelectorAll("details.menu[open]")) {
        if (!menu.contains(target) || target.closest("button")) menu.open = false;
      }
    }

    key(event) {
      this.pointing = false;
      const typing = event.target.closest?.('input:not([type="range"], [type="checkbox"]), textarea, select');
      if (event.ctrlKey || event.altKey || event.metaKey || (typing && !event.key.startsWith("Page"))) return;
      const to = KEYS[event.key];
      if (to) this.move((event.shiftKey && SHIFTED[to]) || to);
      else if (event.key === "p") this.handle({ type: "present" });
      else if (event.key === "Escape") this.present(false);
      else if (event.key === " " && event.target === document.body) this.play(!this.timer);
      else return;
      event.preventDefault();
    }
  }

  return {
    render(root, data, emit) {
      (root.player ??= new Player(root)).update(data, emit);
    },
    dispose({ player }) {
      player.listeners.abort();
      player.play(false);
      clearTimeout(player.polling);
    },
  };
})();
