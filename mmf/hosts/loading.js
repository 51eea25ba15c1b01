// Loads a style sheet or a classic script, once.

/** @type {Map<string, Promise<unknown>>} */
const files = new Map();
for (const { href } of document.styleSheets) files.set(href ?? "", Promise.resolve());

/** @param {string} url */
export function load(url) {
  if (!files.has(url)) {
    const element = url.endsWith(".css")
      ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: url })
      : Object.assign(document.createElement("script"), { src: url, async: false });
    files.set(url, new Promise((onload, onerror) => document.head.append(Object.assign(element, { onload, onerror }))));
    files.get(url)?.catch(() => files.delete(url));
  }
  return files.get(url);
}
