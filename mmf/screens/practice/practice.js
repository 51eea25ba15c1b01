// Hands a worksheet to the browser's Print.
import BoardView from "../../web/board.js";
import { deliver } from "../../web/saving.js";

export default class Practice extends BoardView {
  delivered = "";

  /** @param {import("../../web/board.js").Board} board */
  show(board) {
    super.show(board);
    const file = board.data?.file;
    if (!file || file.id === this.delivered) return;
    this.delivered = file.id;
    deliver(file);
  }
}
