// Files for the user. A figure leaves as it looks on screen, but in the light colours and with nothing of the page.

const SHARPNESS = 3; // a PNG's pixels for each unit of its figure
const MARGIN = 10; // for another font's wider letters

/** @param {string} download @param {Blob} blob */
export function save(download, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { download, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** A PDF comes as a page, for this browser to print. @param {{name: string, text?: string, base64?: string}} file */
export function deliver({ name, text, base64 = "" }) {
  if (!name.endsWith(".pdf")) {
    const content = text ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    return save(name, new Blob([content], { type: "application/octet-stream" }));
  }
  document.querySelector("iframe.mmf-printed")?.remove();
  const frame = Object.assign(document.createElement("iframe"), {
    className: "mmf-printed",
    srcdoc: text,
    title: name,
  });
  frame.addEventListener("load", async () => {
    await Promise.all([...(frame.contentDocument?.fonts ?? [])].map((font) => font.load()));
    frame.contentWindow?.print();
  });
  document.body.append(frame);
}

/** @param {SVGSVGElement} shown */
function standalone(shown) {
  const svg = /** @type {SVGSVGElement} */ (shown.cloneNode(true));
  const [width, height] = [shown.viewBox.baseVal.width + 2 * MARGIN, shown.viewBox.baseVal.height + 2 * MARGIN];
  const light = document.body.appendChild(Object.assign(document.createElement("div"), { className: "mmf" }));
  const colours = getComputedStyle(light);
  svg.insertAdjacentHTML(
    "afterbegin",
    `<rect x="-${MARGIN}" y="-${MARGIN}" width="100%" height="100%" fill="var(--mmf-paper)"/>`,
  );
  for (const element of [svg, ...svg.querySelectorAll("*")]) {
    for (const { name, value } of [...element.attributes]) {
      if (/^(data-|class$|style$)/.test(name)) element.removeAttribute(name);
      else if (/^(fill|stroke)$/.test(name) && value.startsWith("var("))
        element.setAttribute(name, colours.getPropertyValue(value.slice(4, -1)).trim());
    }
  }
  light.remove();
  svg.setAttribute("viewBox", `-${MARGIN} -${MARGIN} ${width} ${height}`);
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  return svg;
}

/** The app's fonts, as rules that hold them. A picture may fetch nothing. */
async function fonts() {
  let css = "";
  for (const sheet of document.styleSheets) {
    for (const rule of sheet.cssRules) {
      const address = rule instanceof CSSFontFaceRule && /url\("(.+?\.woff|data:font.+?)"\)/.exec(rule.cssText)?.[1];
      if (!address) continue;
      if (address.startsWith("data:")) css += rule.cssText;
      else {
        const bytes = new Uint8Array(await (await fetch(new URL(address, sheet.href ?? ""))).arrayBuffer());
        css += rule.cssText.replace(address, `data:font/woff;base64,${btoa(String.fromCharCode(...bytes))}`);
      }
    }
  }
  return css;
}

/** @param {HTMLElement} figure @param {string} format "svg" or "png" */
export async function saveFigure(figure, format) {
  const slot = /** @type {HTMLElement} */ (figure.querySelector("[data-slot]"));
  const stem = figure.closest("[data-stem]")?.getAttribute("data-stem") ?? "mmf";
  const name = `${stem}-${slot.dataset.slot}.${format}`;
  const svg = standalone(/** @type {SVGSVGElement} */ (slot.firstElementChild));
  const style = svg.appendChild(document.createElementNS(svg.namespaceURI, "style"));
  style.textContent = await fonts();
  const text = new XMLSerializer().serializeToString(svg);
  if (format === "svg") return save(name, new Blob([text], { type: "image/svg+xml" }));
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(SHARPNESS * image.width, SHARPNESS * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  save(name, await canvas.convertToBlob());
}
