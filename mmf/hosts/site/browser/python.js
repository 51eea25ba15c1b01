// Starts Pyodide in a worker, with the libraries and the app.

const FILES = new URL("../../../../", import.meta.url);
const plainFetch = fetch;

/** @param {RequestInfo | URL} address */
async function fetched(address) {
  const response = await plainFetch(address);
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${address}.`);
  return response;
}

/** @returns {Promise<any>} */
async function started() {
  const archives = ["libraries.zip", "app.zip"].map(async (name) =>
    (await fetched(new URL(name, FILES))).arrayBuffer(),
  );
  // Pyodide would wait for ever if this file were missing, or if the server did not know its type.
  const wasm = await fetched(new URL("pyodide.asm.wasm", FILES));
  self.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(wasm.body, { headers: { "Content-Type": "application/wasm" } })
      : fetched(address);
  const scripts = ["pyodide.js", "pyodide.asm.js"].map((name) => import(new URL(name, FILES).href));
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(scripts);
  const pyodide = await loadPyodide({ indexURL: FILES.href, createPyodideModule });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const archive of await Promise.all(archives)) pyodide.unpackArchive(archive, "zip", { extractDir });
  return pyodide;
}

export const python = started();
