// The module that Streamlit runs at each change of data. It is re-sent every time, so the work is in bridge.js.
export default function (component) {
  const files = (window.mmfFiles ??= {});
  const load = (url) =>
    (files[url] ??= new Promise((resolve, reject) => {
      const element = url.includes(".css?")
        ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: url })
        : Object.assign(document.createElement("script"), { src: url, async: false });
      element.onload = resolve;
      element.onerror = () => {
        delete files[url];
        reject(new Error(`Could not load ${url}`));
      };
      document.head.append(element);
    }));
  const host = component.parentElement;
  host.latest = component;
  Promise.all(component.data.files.map(load)).then(() => host.latest === component && mmf.bridge.render(component, load));
  return () => window.mmf?.bridge?.sweep();
}
