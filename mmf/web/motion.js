// What moves in a network once it is drawn: traffic that travels along its path, and nodes that slide apart.
// Python marks the parts, and the figure is complete without any of this. The moving dots are in figures.css.

const SLIDE = 700; // ms
const LONGEST_LEG = 420; // ms for one road
const LONGEST_JOURNEY = 4500; // ms for all the roads of one figure
const FADE = 900; // ms in which rerouted traffic takes the usual colour
const FRAMES = 12; // of a road that turns as it slides
const STOPPED = "data-motion-stopped";

const page = document.documentElement;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** @param {import("./board.js").default} view */
export function listenToMotion(view) {
  withStorage((storage) => page.toggleAttribute(STOPPED, storage.getItem(STOPPED) !== null));
  view.listen(view.root, "click", ({ target }) => {
    if (!target.closest("button.motion")) return;
    const stopped = page.toggleAttribute(STOPPED);
    withStorage((storage) => (stopped ? storage.setItem(STOPPED, "") : storage.removeItem(STOPPED)));
    for (const animation of stopped ? view.root.getAnimations({ subtree: true }) : []) animation.cancel();
  });
  const seen = new WeakSet();
  /** By slot. @type {Map<string, SVGSVGElement>} */
  const shown = new Map();
  new MutationObserver(() => {
    for (const figure of /** @type {NodeListOf<SVGSVGElement>} */ (view.root.querySelectorAll("svg.network"))) {
      if (seen.has(figure)) continue;
      seen.add(figure);
      const slot = figure.parentElement?.dataset.slot ?? "";
      if (!reducedMotion.matches && !page.hasAttribute(STOPPED)) play(figure, shown.get(slot));
      shown.set(slot, figure);
    }
  }).observe(view.root, { childList: true, subtree: true });
}

/** A browser may refuse its storage, and the choice then lasts only as long as the page. @param {(storage: Storage) => void} use */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {}
}

/** @param {SVGSVGElement} figure @param {SVGSVGElement} [earlier] the figure that it replaces */
function play(figure, earlier) {
  const names = (/** @type {Element} */ svg) =>
    [...svg.querySelectorAll("[data-node]")].map((node) => node.textContent).join();
  const parted =
    earlier && "apart" in earlier.dataset !== "apart" in figure.dataset && names(earlier) === names(figure);
  const sameTraffic = parted && earlier.firstChild?.textContent === figure.firstChild?.textContent;
  const journey = sameTraffic ? 0 : travel(figure);
  if (parted) slide(figure, earlier, journey);
}

/** Plays the legs in their turns, and returns how long that takes. @param {SVGSVGElement} figure */
function travel(figure) {
  const legs = [.../** @type {NodeListOf<SVGPathElement>} */ (figure.querySelectorAll("[data-leg]"))];
  const turns = Math.max(0, ...legs.map((leg) => Number(leg.dataset.turn) + 1));
  const rerouting = legs.some((leg) => leg.dataset.leg === "leaves");
  const duration = Math.min(LONGEST_LEG * (rerouting ? 2 : 1), LONGEST_JOURNEY / turns);
  for (const leg of legs) {
    const delay = duration * Number(leg.dataset.turn);
    if (leg.dataset.leg === "rerouted") {
      leg.animate({ strokeOpacity: [1, 0] }, { delay: turns * duration, duration: FADE, fill: "backwards" });
      continue;
    }
    // A cover draws back towards the road's end, and traffic that leaves towards its beginning.
    const length = leg.getTotalLength();
    const whole = { strokeOpacity: 1, strokeDasharray: `${length} ${length}`, strokeDashoffset: 0 };
    const gone = { ...whole, strokeDashoffset: leg.dataset.leg === "cover" ? -length : length };
    leg.animate([whole, gone], { delay, duration, fill: "backwards" });
  }
  return turns * duration;
}

/** @param {SVGSVGElement} figure @param {SVGSVGElement} earlier @param {number} delay */
function slide(figure, earlier, delay) {
  /** @type {KeyframeAnimationOptions} */
  const timing = { delay, duration: SLIDE, easing: "ease-in-out", fill: "backwards" };
  for (const part of /** @type {NodeListOf<SVGGElement>} */ (figure.querySelectorAll("[data-node], [data-edge]"))) {
    const { node, edge, role } = part.dataset;
    const isRoad = edge && role;
    const old = earlier.querySelector(
      node ? `[data-node="${node}"]` : `[data-edge="${edge}"]${isRoad ? "" : ":not([data-role])"}`,
    );
    if (old) part.animate(isRoad ? turning(endsOf(old), endsOf(part)) : shifting(old, part), timing);
  }
  for (const part of figure.querySelectorAll(".cut, .caption, .underlay, [data-badge]")) {
    part.animate({ opacity: [0, 1] }, { ...timing, delay: delay + 0.7 * SLIDE, duration: SLIDE / 2 });
  }
}

/** The keyframes that move a node or a label from where the old one was. @param {Element} old @param {Element} part */
function shifting(old, part) {
  const [from, to] = [old, part].map((group) => {
    const { x, y, width, height } = /** @type {SVGRectElement} */ (group.firstElementChild);
    return [x.baseVal.value + width.baseVal.value / 2, y.baseVal.value + height.baseVal.value / 2];
  });
  return { translate: [`${from[0] - to[0]}px ${from[1] - to[1]}px`, "0 0"] };
}

/** A road's first and last point, as x, y, x, y. @param {Element} road */
function endsOf(road) {
  const numbers = (road.firstElementChild?.getAttribute("d")?.match(/-?[\d.]+/g) ?? []).map(Number);
  return [...numbers.slice(0, 2), ...numbers.slice(-2)];
}

/** The keyframes that turn and stretch a road, so that its ends move straight. @param {number[]} from @param {number[]} to */
function turning(from, to) {
  const angle = (/** @type {number[]} */ [x, y, endX, endY]) => Math.atan2(endY - y, endX - x);
  const length = (/** @type {number[]} */ [x, y, endX, endY]) => Math.hypot(endX - x, endY - y) || 1;
  const unplaced = `rotate(${-angle(to)}rad) translate(${-to[0]}px, ${-to[1]}px)`;
  return Array.from({ length: FRAMES + 1 }, (_, frame) => {
    const ends = from.map((start, i) => start + ((to[i] - start) * frame) / FRAMES);
    const placed = `translate(${ends[0]}px, ${ends[1]}px) rotate(${angle(ends)}rad) scaleX(${length(ends) / length(to)})`;
    return { transform: new DOMMatrix(`${placed} ${unplaced}`).toString() };
  });
}
