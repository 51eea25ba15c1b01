import Player from "../../web/player.js";

export default class Explore extends Player {
  opening = false;

  /** @param {import("../../web/board.js").ScreenEvent} event */
  handle(event) {
    super.handle(event);
    if (event.type === "OpenTab") this.opening = true;
  }

  /** A tab that has just been opened comes into view. @param {import("../../web/board.js").Board} board */
  show(board) {
    super.show(board);
    if (!this.opening || this.pending.some(({ type }) => type === "OpenTab")) return;
    this.opening = false;
    this.find(".panel")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }
}
