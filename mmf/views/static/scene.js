// What a 3-D figure needs and plotly has no option for. This uses its private objects, so its version is pinned.
window.mmf ??= {};

mmf.scene = (() => {
  const of = (element) => element._fullLayout?.scene?._scene;

  // Lines with `meta: {hiddenBehind: name}` show only where that mesh does not cover them, however the scene is turned.
  function drawUncovered(gl, lines, mesh, camera) {
    const mask = gl.getParameter(gl.COLOR_WRITEMASK);
    gl.colorMask(false, false, false, false);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(3, 3);
    mesh.draw(camera);
    gl.disable(gl.POLYGON_OFFSET_FILL);
    gl.colorMask(...mask);
    Object.getPrototypeOf(lines).draw.call(lines, camera);
    gl.clear(gl.DEPTH_BUFFER_BIT);
  }

  // A translucent face would tint the markers behind it and take their clicks.
  function seeThrough(element) {
    const { traces = {}, glplot } = of(element) ?? {};
    const meshes = Object.values(traces).filter((trace) => trace.data.type === "mesh3d");
    for (const { data, mesh, linePlot, scatterPlot, textMarkers } of Object.values(traces)) {
      const cover = meshes.find((trace) => trace.data.name === data.meta?.hiddenBehind);
      if (linePlot && cover) linePlot.draw = (camera) => drawUncovered(glplot.gl, linePlot, cover.mesh, camera);
      else delete linePlot?.draw;
      for (const part of [mesh, linePlot, scatterPlot, textMarkers].filter(Boolean)) {
        if (data.hoverinfo === "skip") part.drawPick = () => {};
        else delete part.drawPick;
      }
      for (const part of [scatterPlot, textMarkers].filter((part) => part && !Object.hasOwn(part, "draw"))) {
        glplot.update({}); // a frame may have been drawn before this
        // A symbol first met in an update would otherwise be cached at a size divided by the pixel ratio.
        part.update = (options) => Object.getPrototypeOf(part).update.call(Object.assign(part, { pixelRatio: 1 }), options);
        part.draw = (camera) => {
          glplot.gl.depthRange(0, 0.1);
          Object.getPrototypeOf(part).draw.call(part, camera);
          glplot.gl.depthRange(0, 1);
        };
      }
    }
  }

  // plotly sets the drag mode anew at each update, which locks the camera for half a second.
  function keepDragMode(element) {
    if (of(element)) of(element).updateFx = () => {};
  }

  return { of, seeThrough, keepDragMode };
})();
