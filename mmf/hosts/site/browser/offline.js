// The service worker, which keeps the whole site for use offline. Pages are asked of the network first, so that a new
// build shows at once. All else is in a folder named for its content, and never changes.

const worker = /** @type {any} */ (self);
const ROOT = new URL(".", location.href).href;
const PREFIX = `mmf ${ROOT} `;
const CACHE = PREFIX + location.search;
const PATIENCE = 3000; // ms for a network that neither answers nor fails

async function install() {
  /** @type {{files: string[]}} */
  const { files } = await (await fetch("mmf-site.json", { cache: "no-cache" })).json();
  /** @param {string} file */
  const request = (file) =>
    file.endsWith("index.html") ? new Request(`./${file.replace("index.html", "")}`, { cache: "no-cache" }) : file;
  await (await caches.open(CACHE)).addAll(files.map(request));
}

async function activate() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const [cache, url] = [await caches.open(CACHE), new URL(request.url)];
  /** @param {string} path */
  const find = (path) => cache.match(path, { ignoreVary: true });
  const kept = await find(url.pathname.replace(/index\.html$/, ""));
  if (request.mode !== "navigate") return kept ?? fetch(request);
  if (!kept)
    return (await find(`${url.pathname}/`)) ? Response.redirect(`${url.pathname}/${url.search}`) : fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const fresh = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => {}), late]);
  return fresh && fresh.status < 400 ? fresh : kept;
}

worker.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
worker.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
worker.onfetch = (/** @type {any} */ event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(ROOT)) event.respondWith(answer(event.request));
};
