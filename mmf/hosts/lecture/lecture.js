// Stands in for the server in an exported file. Each frame is there twice: with a 3-D and with a 2-D polytope.
import Player from "../../screens/explore/explore.js";
import { figures } from "../../web/canvases.js";

const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const versions = [...document.querySelectorAll("template")].map((template) => template.innerHTML);
const data = { ...JSON.parse(root.dataset.timeline ?? ""), position: 0, flat: false };
const dark = matchMedia("(prefers-color-scheme: dark)");
const player = new Player(root, { pending: [], emit });

/** @param {import("../../web/board.js").ScreenEvent} event */
function emit({ type, position, setting, value }) {
  if (type === "Go") data.position = position;
  if (setting === "flat") data.flat = value;
  const frames = versions.filter((_, i) => i % 2 === Number(data.flat));
  player.show({ html: frames[data.position], data: { ...data, frames } });
}

const followTheme = () => figures().theme.set(root, dark.matches ? "dark" : "light");
dark.addEventListener("change", followTheme);
followTheme();
emit({ type: "Go", position: 0 });
