// Fits a network into a panel. Only names and positions count, so no step of an algorithm moves a node.
window.mmf ??= {};

mmf.fitting = (() => {
  const MARGIN = { x: 14, y: 26 }; // room for badges and captions, whether or not a step has any
  const GAP = 20; // nodes with fewer pixels between them make everything shrink

  // Half the size of a node, estimated from its label.
  function reach(node) {
    const lines = node.label.split("\n");
    const longest = Math.max(...lines.map((line) => line.length));
    return { x: Math.max(19, 4.2 * longest + 8), y: Math.max(19, 8 * lines.length + 8) };
  }

  // All that must be in view: points of the model, each with the pixels that it needs around it.
  function landmarks({ nodes, edges }) {
    const points = nodes.map((node) => ({ x: node.x, y: node.y, reach: reach(node) }));
    for (const { from, to, bend: [dx, dy] } of edges) {
      const [a, b] = [points[from], points[to]];
      if (from !== to) points.push({ x: (a.x + b.x + dx) / 2, y: (a.y + b.y + dy) / 2, reach: { x: 10, y: 0 } });
      else points.push({ ...a, reach: { x: a.reach.x + 24 * Math.abs(dx), y: a.reach.y + 16 * Math.abs(dy) } });
    }
    return points;
  }

  function fitAxis(points, axis, room, zoom) {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const centre = (low + high) / 2;
    const limit = (point) =>
      Math.max(10, room / 2 - zoom * (point.reach[axis] + MARGIN[axis])) / Math.abs(point[axis] - centre);
    return { centre, scale: Math.min(...points.map(limit)), extent: high - low };
  }

  // The largest zoom at which no two nodes crowd each other.
  function roominess(nodes, { scaleX, scaleY }) {
    const sized = nodes.map((node) => ({ x: node.x * scaleX, y: node.y * scaleY, reach: reach(node) }));
    const gap = (a, b, axis) => (a[axis] - b[axis]) / (a.reach[axis] + b.reach[axis] + GAP);
    const nearest = (a, i) => Math.min(...sized.slice(0, i).map((b) => Math.hypot(gap(a, b, "x"), gap(a, b, "y"))));
    return Math.min(...sized.map(nearest));
  }

  // The zoom of text and lines at that scale: `wanted`, unless the nodes would crowd.
  const zoomFor = (nodes, scales, wanted) =>
    Math.max(Math.min(wanted, roominess(nodes, scales)), nodes.length > 30 ? 0.3 : 0.65);

  // The map from the model to the screen: a centre, a scale for each axis, and the zoom.
  function frame(view, width, height, textScale, longestEdge = 300) {
    const { nodes, stretch } = view;
    const wanted = textScale * Math.min(1.2, Math.max(1, Math.min(width / 520, height / 400)));
    if (!nodes.length) return { x: 0, y: 0, scaleX: 1, scaleY: 1, zoom: wanted };
    const points = landmarks(view);
    const frameAt = (zoom) => {
      const [x, y] = [fitAxis(points, "x", width, zoom), fitAxis(points, "y", height, zoom)];
      const most = (longestEdge * wanted * Math.sqrt(Math.max(1, nodes.length - 1))) / Math.max(x.extent, y.extent);
      const cap = Math.min(stretch * Math.min(x.scale, y.scale), most);
      const [scaleX, scaleY] = [x, y].map(({ scale }) => (Number.isFinite(cap) ? Math.min(scale, cap) : 1));
      return { x: x.centre, y: y.centre, scaleX, scaleY, zoom };
    };
    return frameAt(zoomFor(nodes, frameAt(wanted), wanted));
  }

  return { frame, reach, zoomFor };
})();
