// The theme's colours for canvases, which cannot read CSS themselves.
window.mmf ??= {};

mmf.theme = {
  colour: (element, token) => getComputedStyle(element).getPropertyValue(`--mmf-${token}`).trim(),

  // A copy of plain data in which every string "var(--mmf-token)" has become that colour.
  resolved(element, data) {
    const colours = {};
    const text = JSON.stringify(data).replace(
      /(?<!\\)"var\(--mmf-([a-z-]+)\)"/g,
      (_, token) => (colours[token] ??= JSON.stringify(mmf.theme.colour(element, token))),
    );
    return JSON.parse(text);
  },

  // Switch a `.mmf` root to "light" or "dark", and repaint its canvases.
  set(root, name) {
    if (root.dataset.theme === name) return;
    root.dataset.theme = name;
    for (const element of root.querySelectorAll(".mmf-canvas")) element.drawn?.paint();
  },
};
