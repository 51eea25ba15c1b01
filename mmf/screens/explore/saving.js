// What Explore hands to the user: files, pictures for slides, and the link.
import { figures } from "../../web/canvases.js";

const SHARPNESS = 3; // as the canvases' own pictures

/** @param {string} download @param {string} href */
const save = (download, href) => Object.assign(document.createElement("a"), { download, href }).click();

/** @param {{name: string, text: string}} file */
export function saveText({ name, text }) {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  save(name, address);
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

/** @param {string} src */
async function loaded(src) {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return image;
}

/** The legend and the caption, by way of SVG, since a canvas cannot draw HTML. @param {HTMLElement} root @param {any} slot */
function key(root, slot) {
  const copy = Object.assign(document.createElement("div"), {
    className: "mmf",
    style: "font-size: 14px; padding: 0 8px",
  });
  copy.dataset.theme = root.dataset.theme;
  const sheets = [...document.styleSheets].filter((sheet) => sheet.href?.endsWith("theme.css"));
  const textContent = sheets.flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText)).join("");
  const parts = [...slot.parentNode.querySelectorAll(".legend, .caption")].map((part) => part.cloneNode(true));
  copy.append(Object.assign(document.createElement("style"), { textContent }), ...parts);
  const size = `width="${slot.clientWidth}" height="${parts.length * 48}"`;
  const html = new XMLSerializer().serializeToString(copy);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><foreignObject ${size}>${html}</foreignObject></svg>`;
  return loaded(`data:image/svg+xml,${encodeURIComponent(svg)}`);
}

/** @param {HTMLElement} root @param {string} kind @param {string} slot */
export async function savePicture(root, kind, slot) {
  const drawing = await loaded(await figures()[kind].picture(slot));
  const below = await key(root, root.querySelector(`[data-${kind}="${slot}"]`));
  const [width, height] = [drawing.width, drawing.height + SHARPNESS * below.height];
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  if (!context) return;
  context.fillStyle = figures().theme.colour(root, "paper");
  context.fillRect(0, 0, width, height);
  context.drawImage(drawing, 0, 0);
  context.drawImage(below, 0, drawing.height, width, SHARPNESS * below.height);
  save(`${slot}.png`, context.canvas.toDataURL("image/png"));
}

/** Resolves to whether the address is a local one. Over plain HTTP to another machine there is no clipboard. */
export async function copyAddress() {
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    prompt("Copy this link:", location.href);
  }
  return ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
}
