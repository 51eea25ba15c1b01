// Stands in for the server in an exported file. Each frame is there twice: with a 3-D and with a 2-D polytope.
(() => {
  const read = (kind) => [...document.querySelectorAll(`script.${kind}`)].map((script) => JSON.parse(script.text));
  const [frames, [timeline], root] = [read("frame"), read("timeline"), document.querySelector("main")];
  const state = { position: 0, flat: !mmf.figure.webgl() };
  const dark = matchMedia("(prefers-color-scheme: dark)");

  function show(event = {}) {
    if (event.type === "go") state.position = event.position;
    if (event.type === "flat") state.flat = !state.flat || !mmf.figure.webgl();
    mmf.player.render(root, { ...timeline, ...state, frames: frames.map((pair) => pair[Number(state.flat)]) }, show);
  }

  dark.onchange = () => mmf.theme.set(root, dark.matches ? "dark" : "light");
  dark.onchange();
  show();
})();
