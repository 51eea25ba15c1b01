// The browser's share of the dialogs: showing them, reading a file, and completing a link.

/** @typedef {import("../../web/board.js").default} BoardView */

/** @param {BoardView} view */
export function listenToDialog(view) {
  view.listen(view.root, "change", ({ target }) => target.type === "file" && upload(view, target));
  view.listen(view.root, "click", ({ target }) => {
    if (!target.matches(".dialog-link button")) return;
    target.previousElementSibling.select();
    navigator.clipboard?.writeText(target.previousElementSibling.value);
  });
}

/** Opens or closes the dialog to match the board. @param {BoardView} view */
export function showDialog(view) {
  const dialog = /** @type {HTMLDialogElement} */ (view.find("dialog"));
  const closing = view.host.pending.some((event) => event.type === "ShowDialog" && !event.dialog);
  dialog.oncancel = () => view.handle({ type: "ShowDialog", dialog: null });
  if (closing || !dialog.firstElementChild) dialog.close();
  else if (!dialog.open) dialog.showModal();
  const link = dialog.querySelector("[data-link]");
  const here = location.origin + location.pathname.replace(/\/$/, ""); // on the static site, a page is a folder
  if (link instanceof HTMLInputElement) link.value = new URL(link.dataset.link ?? "", here).href;
  const local = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  view.find(".dialog-local")?.toggleAttribute("hidden", !local);
}

/** @param {BoardView} view @param {HTMLInputElement} input */
function upload(view, input) {
  const file = input.files?.[0];
  if (!file) return;
  const send = (content = "") => view.handle({ type: "Read", file: file.name, size: file.size, content });
  if (file.size > Number(input.dataset.limit)) {
    send();
  } else {
    const reader = new FileReader();
    reader.onloadend = () => send(String(reader.result).split(";base64,")[1]);
    reader.readAsDataURL(file);
  }
  input.value = ""; // so that the same file, once mended, can be chosen again
}
