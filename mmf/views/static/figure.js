// Draws plain plotly figures. A 3-D camera stays where the user left it, whatever the next figure says.
window.mmf ??= {};

mmf.figure = (() => {
  const CONFIG = { displayModeBar: false, displaylogo: false, showSendToCloud: false, showTips: false };
  CONFIG.plotGlPixelRatio = Math.min(2, Math.max(1, devicePixelRatio)); // plotly's 2 is four times the work on a projector
  let webgl;

  class FigureCanvas {
    constructor(emit) {
      this.emit = emit;
      this.element = Object.assign(document.createElement("div"), { className: "mmf-canvas", drawn: this });
      this.queue = Promise.resolve();
      this.resizing = new ResizeObserver(() => this.size !== this.measure() && this.paint());
      this.resizing.observe(this.element);
      this.element.addEventListener("pointerdown", (event) => this.press(event), true);
      this.element.addEventListener("pointerup", (event) => this.release(event), true);
      this.element.addEventListener("pointerleave", (event) => this.release(event));
      this.element.addEventListener("wheel", () => (this.turned = true), { capture: true, passive: true });
    }

    update(figure) {
      const text = JSON.stringify(figure);
      if (text === this.text) return;
      [this.figure, this.text] = [figure, text];
      this.paint();
    }

    dispose() {
      this.resizing.disconnect();
      this.figure = null;
      this.element.remove();
      this.queue.then(() => window.Plotly?.purge(this.element));
    }

    measure() {
      return `${this.element.clientWidth} ${this.element.clientHeight}`;
    }

    // Figures that arrive while one is being drawn collapse into the latest.
    paint() {
      this.size = this.measure();
      if (this.waiting) return;
      this.waiting = true;
      this.element.dataset.busy = "";
      this.queue = this.queue
        .then(() => window.Plotly ?? mmf.figure.load())
        .then(() => {
          this.waiting = false;
          return this.draw();
        })
        .catch(reportError)
        .then(() => this.waiting || delete this.element.dataset.busy);
    }

    async draw() {
      const { element } = this;
      const { clientWidth: width, clientHeight: height } = element;
      if (!this.figure || !width || !height) return;
      const figure = this.figure.flat && !mmf.figure.webgl() ? this.figure.flat : this.figure;
      const { data, layout = {}, config } = mmf.theme.resolved(element, figure);
      const { color, fontFamily } = getComputedStyle(element);
      const clear = "rgba(0,0,0,0)";
      const whole = { paper_bgcolor: clear, plot_bgcolor: clear, ...layout, width, height };
      whole.font = { color, family: fontFamily, ...layout.font };
      // An orthographic scene grows with the height alone. Shrink it in a slot narrower than the shape it was made for.
      const shrink = Math.min(1, width / height / (layout.meta?.shape ?? 0));
      for (const axis in whole.scene?.aspectratio) whole.scene.aspectratio[axis] *= Math.min(1, axis === "z" ? 1.35 * shrink : shrink);
      if (this.turned || this.pressed) this.view = this.camera() ?? this.view;
      if (this.view && data.some((trace) => /3d$/.test(trace.type))) whole.scene = { ...whole.scene, ...structuredClone(this.view) };
      mmf.scene.keepDragMode(element);
      await Plotly.react(element, data, whole, { ...CONFIG, ...config });
      mmf.scene.seeThrough(element);
      if (this.listening) return;
      this.listening = true;
      element.on("plotly_hover", ({ points }) => (this.hovered = points.find((point) => point.customdata != null)));
      element.on("plotly_unhover", () => (this.hovered = null));
      element.on("plotly_click", ({ points }) => this.camera() || this.pick(points.find((point) => point.customdata != null)));
    }

    // The live camera, read from the scene: plotly's layout misses wheel zoom. An orthographic one zooms by its aspect.
    camera() {
      const scene = mmf.scene.of(this.element);
      if (!scene?.glplot) return null;
      const camera = scene.getCamera();
      if (camera.projection.type !== "orthographic") return { camera };
      return { camera, aspectmode: "manual", aspectratio: scene.glplot.getAspectratio() };
    }

    // In 3-D, plotly reports a click at every frame while the button is down, and also at the start of a rotation.
    press({ clientX, clientY }) {
      this.pressed = { clientX, clientY };
    }

    release({ clientX, clientY }) {
      const { pressed } = this;
      this.pressed = null;
      if (!pressed || !this.camera()) return;
      if (Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > 4) this.turned = true;
      else this.pick(this.hovered);
    }

    pick(point) {
      if (point) this.emit({ type: "point", customdata: point.customdata });
    }

    async picture() {
      await this.queue;
      const { data, layout, clientWidth: width, clientHeight: height } = this.element;
      const paper = { ...layout, paper_bgcolor: mmf.theme.colour(this.element, "paper") };
      if (this.camera()) paper.scene = { ...layout.scene, ...this.camera() };
      return Plotly.toImage({ data, layout: paper }, { format: "png", width, height, scale: 3 });
    }
  }

  const find = (slot) => document.querySelector(`[data-figure="${CSS.escape(slot)}"] > .mmf-canvas`)?.drawn;

  return {
    Canvas: FigureCanvas,
    // A page that does not hold plotly from the start replaces this with a function that fetches it.
    load: () => Promise.reject(new Error("plotly is not loaded")),
    webgl: () => (webgl ??= Boolean(document.createElement("canvas").getContext("webgl"))),
    picture: (slot) => find(slot).picture(), // a promise of a PNG data URL
    camera: (slot) => find(slot)?.camera()?.camera ?? null,
    // Return to the figure's own camera.
    resetCamera(slot) {
      Object.assign(find(slot), { turned: false, view: null }).paint();
    },
  };
})();
