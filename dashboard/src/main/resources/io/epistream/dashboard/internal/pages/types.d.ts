// The shapes of the API's answers, as far as the dashboard reads them. See openapi.yaml.

type Maybe = number | null;
type Child = Node | string | null | false | undefined | Child[];
type Params = Record<string, string>;
type Word = keyof typeof import("./en.js").en;

interface Names {
  disease: string;
  location: string;
  strain: string | null;
}

interface NamedPlace {
  location: string;
  location_name: string;
}

interface Dated {
  as_of: string;
  provisional: boolean;
}

interface Estimate extends Dated {
  date: string;
  status: string;
  model: string | null;
  trend: string | null;
  r0: Maybe;
  r0_lower: Maybe;
  r0_upper: Maybe;
  rt: Maybe;
  rt_lower: Maybe;
  rt_upper: Maybe;
  p_above_1: Maybe;
  r0_unfiltered: Maybe;
  doubling_time: Maybe;
  flags?: string[];
}

interface Alert extends Names, NamedPlace, Dated {
  id: string;
  rule: string;
  state: string;
  severity: string;
  since: string;
  message: string;
  language: string;
  messages: Params;
  revised: boolean;
  confirmed: boolean;
  stale: boolean;
}

interface Recent {
  period: string;
  date: string;
  cases: Maybe[];
  incomplete: number;
  week: Maybe;
  week_complete: boolean;
}

interface Row extends Names, NamedPlace {
  /** The nearest first. */
  parents: NamedPlace[];
  children: number;
  unplaced: boolean;
  incidence: Maybe;
  stale: boolean;
  age_days: Maybe;
  estimate: Estimate | null;
  closed: Estimate | null;
  recent: Recent | null;
  alerts: Alert[];
}

interface Series extends Dated {
  period: string;
  date: string;
  cases: Maybe[];
  denominators: Maybe[];
  /** All three are null where the period is missing. */
  nowcast: { median: Maybe; lower: number; upper: number }[];
  flags: { date: string; reason: string }[];
}

interface Forecast extends Dated {
  levels: number[];
  targets: { target_end_date: string; quantiles: number[] }[];
  members: {
    model: string;
    weight: number;
    score: Maybe;
    dropped: string | null;
    median?: number[];
    lower?: number[];
    upper?: number[];
  }[];
  score: Maybe;
}

interface Calibration extends Dated {
  model: string;
  status: string;
  period: string;
  wave_start: string | null;
  date: string | null;
  parameters: { name: string; estimate: Maybe; lower: Maybe; upper: Maybe; status: string }[];
  observed: Maybe[];
  fitted: Maybe[];
  notes: string[];
}

interface Plan extends Dated {
  alert_id: string;
  message: string;
  infections: { none: number; even: number; optimal: number } | null;
}

type Measure =
  "r0" | "r0_lower" | "r0_upper" | "rt" | "rt_lower" | "rt_upper" | "p_above_1" | "r0_unfiltered";

interface Detail extends Row {
  history: Record<Measure, Maybe[]> & { as_of: string[]; date: string[] };
  series: Series | null;
  forecast: Forecast | null;
  calibration: Calibration | null;
  last_closed: { calibration: Calibration | null };
  hindsight:
    | (Record<"rt" | "rt_lower" | "rt_upper", Maybe[]> & {
        dated_by: string;
        date: string;
        status: string[];
      })
    | null;
  episodes: Alert[];
  usual: { rule: string; span: number; lower: Maybe[]; upper: Maybe[] }[];
  thresholds: { rule: string; severity: string; measure: string; above: number }[];
  plans: Plan[];
  strains: Row[];
  behind: NamedPlace[];
}

interface Summary {
  today: string;
  series: number;
  states: Record<string, number>;
  unwatched: number;
  parents: { series: number; states: Record<string, number> };
  maps: string[];
  diseases: string[];
  full: boolean;
  loading: boolean;
  unready: Record<string, string>;
}

interface Page<T> {
  total: number;
  offset: number;
  limit: number;
  items: T[];
}

/** Where the dashboard's data come from: the service, or the page itself. */
interface Source {
  live: boolean;
  summary(): Promise<Summary>;
  series(query: Params): Promise<Page<Row>>;
  alerts(query: Params): Promise<Page<Alert>>;
  detail(names: Params): Promise<Detail>;
  shapes(disease: string): Promise<MapShapes>;
  /** May answer with more places than are asked for. */
  places(query: Params): Promise<{ map_version: Maybe; items: PlaceState[] }>;
}

/** One page. It builds its controls once, and refills the rest on each refresh. */
interface View {
  title: string;
  element: HTMLElement;
  refresh(summary: Summary): Promise<void>;
}

/** Something drawn on a chart, with a value for each of the chart's days. */
interface Layer {
  kind: "bars" | "line" | "dashed" | "band" | "points" | "dots" | "crosses";
  colour: string;
  label?: string;
  values: Maybe[];
  /** For a band, whose values are its lower edge. */
  upper?: Maybe[];
}

interface ChartSpec {
  id: string;
  label: string;
  days: number[];
  step: number;
  top: number;
  height: number;
  layers: Layer[];
  levels?: { value: number; label: string; colour: string }[];
  spans?: { from: number; to: number; colour: string; label: string }[];
  /** The index that is read out while nothing is pointed at. */
  resting: number;
  describe(index: number): string;
}

/** Left, top, right and bottom. */
type Box = [number, number, number, number];

interface Shape extends NamedPlace {
  parent: string | null;
  box: Box;
  /** x, y and width. */
  label: [number, number, number];
  path: string;
}

interface SomeNames {
  total: number;
  names: string[];
}

interface MapShapes {
  version: number;
  problem: string | null;
  box: Box;
  shapes: Shape[];
  background: string;
  undrawn: SomeNames;
  unmatched: SomeNames;
}

type BriefEstimate = Pick<Estimate, "date" | "provisional" | "status" | "trend"> &
  Partial<Pick<Estimate, Measure>>;

interface PlaceState {
  location: string;
  alert: string | null;
  alerts_within: number;
  stale: boolean;
  late: boolean;
  behind: NamedPlace[];
  incidence: Maybe;
  estimate: BriefEstimate | null;
}

/** One entry of the map's legend. */
interface MapClass {
  name: string;
  label: string;
  icon?: string;
}

interface Scale {
  title: string;
  /** The most worrying first. */
  classes: MapClass[];
  classify(state: PlaceState): string;
}

/** A shape as it is coloured; it has no state if it has never reported. */
interface Area {
  shape: Shape;
  state: PlaceState | undefined;
  kind: MapClass;
}

interface Scene {
  areas: Area[];
  borders: Shape[];
  box: Box;
  background: string;
}

/** From the shapes' grid to pixels. */
interface Viewport {
  scale: number;
  x: number;
  y: number;
  width: number;
}
