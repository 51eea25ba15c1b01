// Figures and charts are drawn in the light theme's colours. This finds each colour's name, so that they can follow the theme.

/** @type {Map<string, string>} */
const variables = new Map();

/** The CSS variable of each light colour, as palette.css has them. */
export function variablesByColour() {
  for (const sheet of variables.size ? [] : document.styleSheets) {
    for (const rule of sheet.cssRules) {
      if (!(rule instanceof CSSStyleRule) || rule.selectorText !== ":root, .mmf") continue;
      for (const name of rule.style) {
        if (name.startsWith("--mmf-")) variables.set(rule.style.getPropertyValue(name).trim(), name);
      }
    }
  }
  return variables;
}

/** Adds, once, the rules that give a figure the dark theme's colours. */
export function followDarkTheme() {
  if (document.getElementById("mmf-dark-figures")) return;
  const rules = [...variablesByColour()].flatMap(([colour, variable]) =>
    ["fill", "stroke"].map((paint) => `.mmf[data-theme="dark"] [${paint}="${colour}"] { ${paint}: var(${variable}); }`),
  );
  const style = Object.assign(document.createElement("style"), { id: "mmf-dark-figures" });
  style.textContent = rules.join("\n");
  document.head.append(style);
}
