// A formation's 3D view, on a plain canvas: plotly's needs WebGL, which a browser without a graphics card may not offer.
(() => {
  /** @typedef {[number, number, number]} Point x, y and z in metres. */
  const HEIGHT_PX = 600;
  const MOST_NUMBERED = 20;
  const [GREY, ORANGE, BLUE, RULE, INK] = ["#8a94a1", "#e69f00", "#0072b2", "#e3e7ec", "#1c232c"];

  const host = document.currentScript.parentElement;
  /** @type {{ links: [number, number][], frames: { timeS: number, points: Point[] }[] }} */
  const { links, frames } = JSON.parse(host.querySelector("script").textContent);
  const canvas = Object.assign(host.appendChild(document.createElement("canvas")), { tabIndex: 0, role: "img" });
  canvas.ariaLabel = "The satellites' starts, paths and links in three dimensions";
  canvas.style.cssText = `display:block;width:100%;height:${HEIGHT_PX}px;cursor:grab;touch-action:pan-y`;
  const pen = canvas.getContext("2d");
  const time = slider("Time", { min: 0, max: frames.length - 1, value: frames.length - 1 });
  const zoom = slider("Zoom", { min: -1, max: 3, step: 0.05, value: 0 });

  const all = frames.flatMap((frame) => frame.points);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((axis) => all.reduce((best, point) => pick(best, point[axis]), all[0][axis])));
  const centre = low.map((value, axis) => (value + high[axis]) / 2);
  const radiusM = all.reduce((most, point) => Math.max(most, Math.hypot(...point.map((value, axis) => value - centre[axis]))), 0);
  const gridM = [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(radiusM / 5))).find((step) => step >= radiusM / 5);
  let [turn, tilt] = [-0.22, 0.36];

  /** @param {string} name @param {object} range */
  function slider(name, range) {
    const label = Object.assign(host.appendChild(document.createElement("label")), { textContent: name });
    label.style.cssText = "display:inline-flex;gap:10px;margin:8px 14px";
    const input = Object.assign(label.appendChild(document.createElement("input")), { type: "range", oninput: draw }, range);
    input.style.width = "260px";
    return input;
  }

  /** Pixels right and down, and metres away from the eye. The view has no perspective. @param {Point} point */
  function project(point) {
    const [x, y, z] = point.map((value, axis) => value - centre[axis]);
    const [right, back] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
    const scale = (2 ** zoom.valueAsNumber * 0.47 * Math.min(canvas.clientWidth, HEIGHT_PX)) / radiusM;
    const up = z * Math.cos(tilt) + back * Math.sin(tilt);
    return [canvas.clientWidth / 2 + scale * right, HEIGHT_PX / 2 - scale * up, back * Math.cos(tilt) - z * Math.sin(tilt)];
  }

  /** @param {Point[][]} lines @param {string} colour @param {number} width @param {number[]} dashes */
  function stroke(lines, colour, width, dashes = []) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: width }).setLineDash(dashes);
    for (const line of lines) {
      pen.beginPath();
      line.map(project).forEach(([x, y]) => pen.lineTo(x, y));
      pen.stroke();
    }
  }

  /** A floor under the lowest point, with the axes at one corner. */
  function drawFloor() {
    const [xs, ys] = [0, 1].map((axis) => {
      const first = Math.floor(low[axis] / gridM) - 1;
      return Array.from({ length: Math.ceil(high[axis] / gridM) - first + 2 }, (_, i) => (first + i) * gridM);
    });
    const corner = [xs[0], ys[0], low[2]];
    stroke(xs.map((x) => [[x, ys[0], low[2]], [x, ys.at(-1), low[2]]]), RULE, 1);
    stroke(ys.map((y) => [[xs[0], y, low[2]], [xs.at(-1), y, low[2]]]), RULE, 1);
    pen.fillStyle = INK;
    for (const [axis, name] of ["x", "y", "z"].entries()) {
      stroke([[corner, corner.with(axis, corner[axis] + gridM)]], INK, 1);
      pen.fillText(name, ...project(corner.with(axis, corner[axis] + 1.25 * gridM)).slice(0, 2));
    }
  }

  /** @param {Point[]} points @param {string} colour @param {boolean} isStart */
  function drawFormation(points, colour, isStart) {
    const numbered = points.length <= MOST_NUMBERED;
    stroke(links.map((ends) => ends.map((end) => points[end])), colour, isStart ? 1 : 2, isStart ? [4, 4] : []);
    const farFirst = points.map((point, index) => [...project(point), index]).sort((a, b) => b[2] - a[2]);
    for (const [x, y, depthM, index] of farFirst) {
      pen.fillStyle = colour;
      pen.beginPath();
      pen.arc(x, y, (numbered ? 11 : 3.5) * (isStart ? 0.6 : 1) * (1 - (0.2 * depthM) / radiusM), 0, 2 * Math.PI);
      pen.fill();
      if (numbered && !isStart) {
        Object.assign(pen, { fillStyle: "#fff" }).fillText(`${index + 1}`, x, y + 1);
      }
    }
  }

  function draw() {
    [canvas.width, canvas.height] = [canvas.clientWidth * devicePixelRatio, HEIGHT_PX * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: "13px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
    const flown = frames.slice(0, time.valueAsNumber + 1);
    drawFloor();
    drawFormation(frames[0].points, GREY, true);
    stroke(frames[0].points.map((_, index) => flown.map((frame) => frame.points[index])), ORANGE, 1.5);
    drawFormation(flown.at(-1).points, BLUE, false);
    Object.assign(pen, { fillStyle: INK, textAlign: "left" });
    pen.fillText(`Simulated, at ${flown.at(-1).timeS} s. The floor's squares are ${+gridM.toPrecision(1)} m wide.`, 14, 20);
  }

  /** @param {number} right @param {number} down Both in radians. */
  function rotate(right, down) {
    turn += right;
    tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, tilt + down));
    draw();
  }

  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = (event) => event.buttons && rotate(event.movementX / 150, event.movementY / 150);
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
    if (step) {
      event.preventDefault();
      rotate(...step);
    }
  };
  addEventListener("resize", draw);
  draw();
})();
