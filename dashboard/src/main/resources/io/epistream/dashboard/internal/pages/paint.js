// Draws what uPlot has no series for: bands, points, whiskers, marks, levels and spans of time.

/** Blues against orange and dark red, which stay apart in the common kinds of colour blindness. */
export const COLOURS = {
  ink: "#14212b",
  muted: "#55636e",
  grid: "#e6eaed",
  cases: "#7d93a3",
  open: "#c5d0d8",
  line: "#0b62a4",
  band: "#0b62a426",
  core: "#0b62a44d",
  faint: "#55636e66",
  usual: "#3d7a4a26",
  usualEdge: "#9cc7a5",
  threshold: "#3d7a4a",
  flag: "#a8500a",
  member: "#c2570c",
};

/** @type {Params} */
export const SEVERITY_COLOURS = { critical: "#a31621", warning: "#e69f00", info: "#56b4e9" };

export const SECONDS = 86_400;

/** @param {import("uplot")} plot @param {(x: (day: number) => number, y: (value: number) => number) => void} draw */
function clipped(plot, draw) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.setLineDash([]);
  draw(
    (day) => plot.valToPos(day * SECONDS, "x", true),
    (value) => plot.valToPos(value, "y", true),
  );
  ctx.restore();
}

/** Returns the indices of each stretch of known values. @param {Maybe[]} values */
function runs(values) {
  /** @type {number[][]} */
  const all = [];
  values.forEach((value, i) => {
    if (value == null) return;
    if (values[i - 1] == null) all.push([]);
    all.at(-1)?.push(i);
  });
  return all;
}

/** @param {import("uplot")} plot @param {ChartSpec} spec */
export function paintBehind(plot, { days, layers, spans = [] }) {
  const { ctx, bbox } = plot;
  clipped(plot, (x, y) => {
    for (const { from, to, colour } of spans) {
      const width = Math.max(x(to) - x(from), 3 * uPlot.pxRatio);
      ctx.fillStyle = `${colour}1c`;
      ctx.fillRect(x(from), bbox.top, width, bbox.height);
      ctx.fillStyle = colour;
      ctx.fillRect(x(from), bbox.top, width, 4 * uPlot.pxRatio);
    }
    for (const { values, upper = [], colour } of layers.filter((layer) => layer.kind === "band")) {
      for (const run of runs(values)) {
        // A lone interval still gets a width.
        const half = run.length === 1 ? 3 * uPlot.pxRatio : 0;
        /** @param {number[]} order @param {Maybe[]} edge @param {number} side */
        const trace = (order, edge, side) => {
          for (const i of order) {
            ctx.lineTo(x(days[i] ?? 0) - side, y(edge[i] ?? 0));
            ctx.lineTo(x(days[i] ?? 0) + side, y(edge[i] ?? 0));
          }
        };
        ctx.beginPath();
        trace(run, values, half);
        trace([...run].reverse(), upper, -half);
        ctx.fillStyle = colour;
        ctx.fill();
      }
    }
    for (const { values, colour } of layers.filter((layer) => layer.kind === "points")) {
      ctx.fillStyle = colour;
      for (const i of runs(values).flat()) {
        ctx.beginPath();
        ctx.arc(x(days[i] ?? 0), y(values[i] ?? 0), 2 * uPlot.pxRatio, 0, 2 * Math.PI);
        ctx.fill();
      }
    }
  });
}

/** @param {import("uplot")} plot @param {ChartSpec} spec */
export function paintOver(plot, { days, layers, levels = [], top }) {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  clipped(plot, (x, y) => {
    ctx.lineWidth = 1.5 * px;
    for (const { kind, values, colour } of layers) {
      const lone = kind === "line" ? runs(values).filter((run) => run.length === 1) : [];
      for (const i of (kind === "dots" || kind === "crosses" ? runs(values) : lone).flat()) {
        const [left, up] = [
          x(days[i] ?? 0),
          Math.max(y(Math.min(top, values[i] ?? 0)), bbox.top + 12 * px),
        ];
        ctx.strokeStyle = colour;
        ctx.fillStyle = kind === "dots" ? "#fff" : colour;
        ctx.beginPath();
        if (kind === "crosses") {
          for (const side of [-3.5 * px, 3.5 * px]) {
            ctx.moveTo(left - side, up - 11 * px);
            ctx.lineTo(left + side, up - 4 * px);
          }
        } else if ((values[i] ?? 0) <= top) {
          ctx.arc(left, y(values[i] ?? 0), 3 * px, 0, 2 * Math.PI);
          ctx.fill();
        }
        ctx.stroke();
      }
    }
    for (const { value, colour } of levels) {
      ctx.setLineDash([5 * px, 4 * px]);
      ctx.strokeStyle = colour;
      ctx.beginPath();
      ctx.moveTo(bbox.left, y(value));
      ctx.lineTo(bbox.left + bbox.width, y(value));
      ctx.stroke();
    }
  });
}
