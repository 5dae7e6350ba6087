import { chart, topOfR } from "./chart.js";
import { h } from "./dom.js";
import { COLOURS, SEVERITY_COLOURS } from "./paint.js";
import { stepOf } from "./periods.js";
import {
  date,
  dayOf,
  fixed,
  joined,
  measureName,
  significant,
  t,
  term,
  withLimits,
} from "./text.js";

/** @typedef {{as_of: string, date: string, provisional: boolean} & Record<Measure, Maybe>} Point */

/** @type {Measure[]} */
export const MEASURES = [
  "r0",
  "r0_lower",
  "r0_upper",
  "rt",
  "rt_lower",
  "rt_upper",
  "p_above_1",
  "r0_unfiltered",
];

/** The line is broken across a longer silence than this many periods. */
const LONGEST_GAP = 8;

/** Returns each closed day's estimate, then any provisional one. @param {Detail} detail @returns {Point[]} */
export function pointsOf({ history, estimate }) {
  const closed = history.as_of.map((as_of, i) => {
    const values = Object.fromEntries(MEASURES.map((measure) => [measure, history[measure][i]]));
    return /** @type {Point} */ ({ as_of, date: history.date[i], provisional: false, ...values });
  });
  return estimate?.provisional ? [...closed, estimate] : closed;
}

/** @param {number} day @param {Point | undefined} point @param {boolean} withRt */
function describe(day, point, withRt) {
  if (point?.r0 == null) return `${date(day)} · ${t("no_estimate")}`;
  return joined(
    date(day),
    `R0 ${withLimits(point.r0, point.r0_lower, point.r0_upper)}`,
    withRt && `Rt ${withLimits(point.rt, point.rt_lower, point.rt_upper)}`,
    point.r0_unfiltered != null && `${t("r0_unfiltered")} ${fixed(point.r0_unfiltered)}`,
    point.provisional && t("provisional"),
  );
}

/** R0 by report day, with the rules' thresholds and the alert periods. @param {Detail} detail @param {number} from the first day shown */
export function r0Chart(detail, from) {
  const step = detail.series ? stepOf(detail.series) : 1;
  /** @type {Map<number, Point | undefined>} */
  const byDay = new Map();
  let last = Number.POSITIVE_INFINITY;
  for (const point of pointsOf(detail).filter(({ as_of }) => dayOf(as_of) >= from)) {
    if (dayOf(point.as_of) - last > LONGEST_GAP * step) byDay.set(last + step, undefined);
    last = dayOf(point.as_of);
    byDay.set(last, point);
  }
  const [days, points] = [[...byDay.keys()], [...byDay.values()]];
  /** @param {Measure} measure @param {boolean} [provisional] */
  const column = (measure, provisional) =>
    points.map((point) =>
      point && (provisional ?? point.provisional) === point.provisional ? point[measure] : null,
    );
  const uppers = column("r0_upper").filter((value) => value != null);
  if (uppers.length === 0) return h("p", "empty", t("no_history"));
  const withRt = points.some((point) => Math.abs((point?.r0 ?? 0) - (point?.rt ?? 0)) > 0.02);

  const medians = column("r0").map((value) => value ?? 0);
  const unfiltered = column("r0_unfiltered", false);
  const levels = detail.thresholds;
  const figure = chart({
    id: "r0",
    label: t("r0_title"),
    days,
    step,
    height: 240,
    top: topOfR(uppers, [uppers.at(-1) ?? 0, ...medians, ...levels.map((level) => level.above)]),
    resting: days.length - 1,
    describe: (index) => describe(days[index] ?? 0, points[index], withRt),
    layers: [
      { kind: "line", colour: COLOURS.line, label: "R0", values: column("r0", false) },
      {
        kind: "band",
        colour: COLOURS.band,
        label: t("band_95"),
        values: column("r0_lower"),
        upper: column("r0_upper"),
      },
      {
        kind: "dashed",
        colour: COLOURS.ink,
        label: "Rt",
        values: column("rt", false).map((rt) => (withRt ? rt : null)),
      },
      {
        kind: "points",
        colour: COLOURS.faint,
        label: t("r0_unfiltered"),
        values: unfiltered,
      },
      { kind: "dots", colour: COLOURS.line, label: t("provisional"), values: column("r0", true) },
    ],
    levels: levels.map(({ measure, above, severity }) => ({
      value: above,
      label: t("threshold", `${measureName(measure)} ${significant(above)}`),
      colour: SEVERITY_COLOURS[severity] ?? COLOURS.muted,
    })),
    spans: detail.episodes
      .filter(
        (alert) =>
          !alert.revised && (alert.state === "firing" || dayOf(alert.as_of) >= (days[0] ?? 0)),
      )
      .sort((a, b) => Number(a.severity === "critical") - Number(b.severity === "critical"))
      .map((alert) => ({
        from: dayOf(alert.since),
        to: alert.state === "firing" ? last + step / 2 : dayOf(alert.as_of),
        colour: SEVERITY_COLOURS[alert.severity] ?? COLOURS.muted,
        label: t("alert_period", term("severity", alert.severity)),
      })),
  });
  const notes = [t("r0_note")];
  if (unfiltered.some((value) => value != null)) notes.push(t("r0_unfiltered_note"));
  return [figure, h("p", "note", notes.join(" "))];
}
