// Joins a script to Streamlit: its root element, the theme, and events that arrive exactly once and in order.
window.mmf ??= {};

mmf.bridge = (() => {
  const PATIENCE = 1000; // ms that new events wait for the answer to earlier ones
  const outboxes = new Map();
  const roots = new Set();

  // Every batch repeats all that is unacknowledged, so it does not matter which batches Streamlit drops.
  class Outbox {
    constructor(mailbox) {
      Object.assign(this, { mailbox, events: [], acknowledged: 0, sent: 0 });
      this.emit = (event) => {
        this.events.push(event);
        this.flush();
      };
      this.emit.pending = () => [...this.events];
    }

    acknowledge(count) {
      this.events.splice(0, count - this.acknowledged);
      this.acknowledged = Math.max(this.acknowledged, count);
      this.flush();
    }

    // One batch at a time: a second would interrupt the run that answers the first.
    flush(impatient = false) {
      const total = this.acknowledged + this.events.length;
      this.root.toggleAttribute("data-pending", this.events.length > 0);
      if (total <= this.sent) return;
      if (this.sent > this.acknowledged && !impatient) {
        this.timer ??= setTimeout(() => this.flush(true), PATIENCE);
        return;
      }
      clearTimeout(this.timer);
      [this.timer, this.sent] = [null, total];
      this.deliver("batch", { mailbox: this.mailbox, first: this.acknowledged, events: [...this.events] });
    }
  }

  const app = document.querySelector(".stApp");
  const followTheme = () => roots.forEach((root) => mmf.theme.set(root, getComputedStyle(app).colorScheme === "dark" ? "dark" : "light"));
  new MutationObserver(followTheme).observe(app, { attributeFilter: ["class"] });

  // Streamlit adds a history entry whenever the query changes. Back should leave the page, not crawl through its steps.
  const pushState = history.pushState.bind(history);
  history.pushState = (state, title, url) =>
    new URL(url, location).pathname === location.pathname ? history.replaceState(state, title, url) : pushState(state, title, url);

  function render({ parentElement, data, setStateValue }, load) {
    let root = parentElement.querySelector(":scope > .mmf");
    if (!root) {
      root = parentElement.appendChild(Object.assign(document.createElement("div"), { className: "mmf" }));
      roots.add(root);
      followTheme();
    }
    root.script = data.script;
    mmf.figure.load = () => load(data.plotly);
    if (!outboxes.has(data.mailbox)) outboxes.set(data.mailbox, new Outbox(data.mailbox));
    const outbox = Object.assign(outboxes.get(data.mailbox), { root, deliver: setStateValue });
    outbox.acknowledge(data.acknowledged);
    mmf[data.script].render(root, data.content, outbox.emit);
  }

  // Disposes of the roots that Streamlit has taken off the page.
  function sweep() {
    setTimeout(() => {
      for (const root of [...roots].filter((root) => !root.isConnected)) {
        roots.delete(root);
        mmf[root.script].dispose?.(root);
        mmf.board.dispose(root);
      }
    });
  }

  return { render, sweep };
})();
