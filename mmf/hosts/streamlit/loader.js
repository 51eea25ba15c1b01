// Streamlit sends this module again with every board, so the work is in bridge.js, which the browser keeps.

/** @param {import("./bridge.js").Component} sent */
export default function (sent) {
  const component = { ...sent, data: JSON.parse(new TextDecoder().decode(sent.data)) };
  const bridge = import(new URL(component.data.bridge, document.baseURI).href);
  bridge.then(({ render }) => render(component));
  return () => bridge.then(({ sweep }) => sweep());
}
