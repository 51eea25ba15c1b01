import Player from "../../web/player.js";

export default class Learn extends Player {
  /** Outside Present, the keys that would turn the page scroll it. @param {KeyboardEvent & {target: Element}} event */
  key(event) {
    if (this.presenting || event.key.toLowerCase() === "p") super.key(event);
  }
}
