// Finds room for labels. It runs in the browser because only there are the sizes of text and panel known.
window.mmf ??= {};

mmf.labels = (() => {
  const ALONG = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8];
  const NODE_RADIUS = 18;

  // Boxes are {x, y, width, height} around their centre.
  const overlap = (a, b) =>
    2 * Math.abs(a.x - b.x) < a.width + b.width + 2 && 2 * Math.abs(a.y - b.y) < a.height + b.height + 2;
  const holds = (box, point) => 2 * Math.abs(box.x - point.x) < box.width + 4 && 2 * Math.abs(box.y - point.y) < box.height + 4;
  const inside = (box, frame) =>
    2 * Math.abs(box.x - frame.x) + box.width <= frame.width && 2 * Math.abs(box.y - frame.y) + box.height <= frame.height;

  // Spots on a curve, beside it, and far enough aside to clear its nodes; each with what it costs to be there.
  // A label on a loop would hide most of it.
  function along(pointAt, { width, height }, loop) {
    return ALONG.flatMap((t) => {
      const [here, next] = [pointAt(t), pointAt(t + 0.01)];
      const angle = Math.atan2(next.y - here.y, next.x - here.x);
      const [nx, ny] = [Math.sin(angle), -Math.cos(angle)];
      const reach = (Math.abs(nx) * width + Math.abs(ny) * height) / 2 + 4;
      const cost = 4 * Math.abs(t - 0.5);
      const aside = [[reach, 2.5], [reach + NODE_RADIUS, 9]].flatMap(([far, extra]) => [[far, extra], [-far, extra]]);
      return [[0, loop ? 5 : 0], ...aside].map(([far, extra]) => ({ x: here.x + far * nx, y: here.y + far * ny, cost: cost + extra }));
    });
  }

  // Spots round a node, the best of them in the given direction.
  function around(node, { width, height }, direction) {
    return [0, 6, 1, -1, 5, -5, 2, -2, 4, -4, 3, -3].map((twelfth, rank) => {
      const [dx, dy] = [Math.cos(direction + (twelfth * Math.PI) / 6), Math.sin(direction + (twelfth * Math.PI) / 6)];
      const reach = Math.min((node.width + width + 7) / 2 / Math.abs(dx), (node.height + height + 7) / 2 / Math.abs(dy));
      return { x: node.x + reach * dx, y: node.y + reach * dy, cost: rank / 6 };
    });
  }

  // Gives each label the cheapest of its `spots` that is free. A label with none is marked `hidden`.
  // `lines` are the edges, as lists of points; covering another edge, or any arrowhead, costs extra.
  function place(labels, nodes, lines, frame) {
    const judged = lines.length <= 80 ? lines : [];
    for (const label of labels) {
      const boxes = label.spots.map((spot) => ({ ...spot, width: label.width, height: label.height }));
      label.spots = boxes.filter((box) => inside(box, frame) && !nodes.some((node) => overlap(box, node)));
      for (const box of label.spots) {
        judged.forEach((line, edge) => {
          if (edge !== label.edge && line.points.some((point) => holds(box, point))) box.cost += 3;
          if (line.head && holds(box, line.head)) box.cost += 4;
        });
      }
      label.spots.sort((a, b) => a.cost - b.cost);
    }
    const placed = [];
    const rivals = (box) => placed.filter((other) => overlap(box, other.box));
    for (const label of [...labels].sort((a, b) => a.spots.length - b.spots.length)) {
      label.box = label.spots.find((box) => !rivals(box).length) ?? label.spots.find((box) => evict(box));
      if (label.box) placed.push(label);
    }
    function evict(box) {
      const [rival, second] = rivals(box);
      if (second || !judged.length) return false;
      const refuge = rival.spots.find((spot) => !overlap(spot, box) && rivals(spot).every((other) => other === rival));
      if (refuge) rival.box = refuge;
      return Boolean(refuge);
    }
    return labels.map(({ spots, box, ...label }) => ({ ...label, x: box?.x, y: box?.y, hidden: !box }));
  }

  return { along, around, place };
})();
