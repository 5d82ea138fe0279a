// What Python sends to the views. `make check-scripts` holds real data from Python to these types.
// A node, an edge, a community (its "label") and a level (its "depth") are each a number from 0.

/** The two nodes of an edge. */
export type Ends = [source: number, target: number];

export interface Positions {
  x: number[];
  y: number[];
  extent: [width: number, height: number];
}

export interface Palette {
  markedValues: number;
  colours: string[];
  unknown: string;
  lightRamp: string[];
  darkRamp: string[];
}

/** What every scene draws from. picture/scene.py builds most of it. */
interface SceneData {
  key: string;
  names: string[];
  sizes: number[] | null;
  edges: Ends[];
  palette: Palette;
  /** Those of vis-network, which is the camera. */
  options: object;
}

// views/network.py builds these.

export interface PanelData {
  title: string;
  note: string;
  weighted: boolean;
  labels: number[] | null;
  styles: number[];
  communityNames: string[] | null;
  /** Discs that make some communities stand out. */
  halos: { label: number; x: number; y: number; radius: number }[];
}

export interface NetworkData extends SceneData {
  positions: Positions;
  directed: boolean;
  weights: number[] | null;
  /** The weight at the end of the colour scale. */
  top: number;
  nodeFacts: Fact[];
  edgeFacts: Fact[];
  panels: PanelData[];
  groups: Record<string, number[]>;
  showLabels: boolean;
  height: number;
  tools: boolean;
  subject: string;
  /** It changes when anything but the geometry does. */
  paint: string;
}

// community_view/view_data.py builds these.

export type Value = string | number | null;

export interface Measure {
  numbers: (number | null)[];
  low: number;
  high: number;
}

export interface Attribute {
  title: string;
  /** Each node's place in `values`, or -1. */
  codes: number[];
  values: string[];
  measure?: Measure;
}

export interface Disc {
  label: number;
  x: number;
  y: number;
  radius: number;
  /** Below 1 if it was shrunk to fit at the side. */
  scale: number;
  /** Whether it is only a lone node or a small separate piece. */
  isAside: boolean;
}

export interface CommunityLink {
  community: number;
  edges: number;
}

/** The communities of a level or its broad ones. Each list has an entry for each. */
export interface Groups {
  /** Without what is set aside. */
  count: number;
  names: string[];
  sizes: number[];
  colours: string[];
  inside: (number | null)[];
}

export interface BroadLevel extends Groups {
  /** The region of each community. */
  parents: number[];
  /** Whether the communities are so many that the regions stand for them at first sight. */
  isFolded: boolean;
}

export interface LevelData extends Groups {
  /** What is set aside, in words. */
  aside: string;
  follows: string;
  /** For each node that is drawn. */
  labels: number[];
  positions: Positions;
  /** For the communities that are drawn. */
  discs: Disc[];
  /** For each community. */
  links: CommunityLink[][];
  broad: BroadLevel | null;
}

/** What is known of a level before it has arrived. */
export interface Outline {
  depth: number;
  count: number;
  summary: string;
  details: string;
  /** Only the recommended level has one. */
  title: string | null;
}

/** A column of the library's table of facts. */
export interface Fact {
  title: string;
  isShare: boolean;
  values: Value[];
}

export interface LevelDetails {
  /** A node that followed the user's placements has none. */
  confidence: (number | null)[] | null;
  communityFacts: Fact[];
  nodeFacts: Fact[];
  /** For each node: its edges to other communities, and how many those are. */
  leaving: number[];
  reached: number[];
}

// community_view/tables.py builds these.

export interface LinkTable {
  /** Whether the rows are regions, and not communities. */
  isBroad: boolean;
  rows: number[];
  /** How many smaller ones have no row. */
  omitted: number;
  counts: number[][];
  ratios: (number | null)[][];
}

export interface Misfit {
  name: string;
  /** Null if it is not drawn. */
  node: number | null;
  own: string;
  other: string;
  edges: number;
  toOwn: number;
  toOther: number;
}

export interface CrossTable extends Omit<LinkTable, "ratios"> {
  columns: string[];
  /** For each node, or -1. */
  columnOf: number[];
  misfitCount: number;
  misfits: Misfit[];
}

export interface Filter {
  /** "attribute", "fact" or "edge". */
  of: string;
  title: string;
  /** With none, it goes by the range. */
  values: string[];
  low: number | null;
  high: number | null;
}

export interface FigureOptions {
  title: string;
  layout: string;
  colour: string;
  label: string;
  size: string;
  widths: boolean;
  arrows: boolean;
  filters: Filter[];
}

/** A community outside the one that is open, with the nodes that are linked to it. */
export interface Outside {
  name: string;
  colour: string;
  edges: number;
  nodes: number[];
}

/** All that an edit can change. */
export interface ViewState {
  /** Levels, details, layouts and tables hold for as long as this stays the same. */
  revision: string;
  time: number;
  depth: number;
  outline: Outline[];
  figure: FigureOptions;
  placed: number[];
  /** The title of the step that each would take. */
  undo: string | null;
  redo: string | null;
  /** The names of the opened communities. */
  trail: string[];
  outside: Outside[];
  /** Some or none of each, by depth or by name. */
  levels: Record<string, LevelData>;
  details: Record<string, LevelDetails>;
  layouts: Record<string, Positions>;
  /** By the depth and the name, such as "2 links" or "2 by team". */
  tables: Record<string, LinkTable | CrossTable>;
  /** What came of the last command, if that needs words. */
  said?: { text: string; nodes: number[] } | null;
}

export interface Reply extends ViewState {
  key: string;
  trouble: string | null;
  /** The viewer whose holdings were left out. */
  sentFor: string | null;
  /** In seconds, if the server is still at work. */
  askAgain?: number;
}

export interface ChangedNode {
  name: string;
  /** Null if it is not drawn. */
  node: number | null;
  before: string | null;
}

export interface Changes {
  /** Whether the user has yet to edit the newer data. */
  isNews: boolean;
  summary: string;
  events: string[];
  moved: ChangedNode[];
  joined: ChangedNode[];
  left: ChangedNode[];
}

export interface CommunitiesData extends SceneData {
  /** It begins the names of files. */
  stem: string;
  shortNames: string[] | null;
  /** If the nodes have ids that are not their names. */
  ids: string[] | null;
  sizes: number[];
  sizeTitles: string[];
  /** The facts that are computed only when asked for. A caveat says that one is estimated. */
  measures: { title: string; meaning: string; caveat: string }[];
  /** For each edge of a directed graph: 1 if an arc runs along it, plus 2 if one runs back. */
  arrows: number[] | null;
  strengths: number[];
  strengthTitle: string;
  attributes: Attribute[];
  /** The title of each. */
  layouts: Record<string, string>;
  /** A node with this confidence or less is unsure. Null if the partition has no confidence. */
  unsure: number | null;
  changes: Changes | null;
  longestName: number;
  /** The scene's units in one of a layout's. */
  world: number;
  note: string;
  panels: { title: string }[];
  viewState: ViewState;
  /** False where there is no server. */
  isEditable: boolean;
}

/** What the page sends: the same, with all that no edit changes as JSON text. */
export interface LiveData {
  key: string;
  fixed: string;
  viewState: ViewState;
}

/** What community_view/workbench.py carries out. A community is given by one of its nodes. */
export interface Command {
  do: string;
  depth: number;
  nodes?: number[];
  of?: number;
  to?: number | null;
  into?: number;
  name?: string;
  colour?: string;
  /** Of a measure. */
  title?: string;
  by?: [across: number, up: number];
  trail?: number;
  /** Commands with the same one replace each other, and so make one step of Undo. */
  gesture?: string | null;
  figure?: FigureOptions;
}

export interface Holdings {
  revision: string;
  /** The keys of its levels, details, layouts and tables. */
  has: Record<string, string[]>;
  /** The name of the table that it is showing. */
  table: string | null;
}

/** views/cycles.py builds this. */
export interface CyclesData {
  summary: string;
  cycles: { nodes: (number | null)[]; length: number; share: number }[];
  others: { count: number; share: number } | null;
}

/** views/why.py builds this. */
export interface WhyData {
  paragraphs: string[];
  chart: { figure: object; description: string; narrow: null };
  lists: Record<string, { edge: number; name: string; weight: number; cycles: CyclesData | null }[]>;
  /** The weight at which the last of the bars ends. */
  top: number;
  bins: number;
}

/** What the network of weights is to pick out: the weights in a range, one edge, or nothing. */
export interface Mark {
  range?: [from: number, below: number];
  edge?: number;
  cycles?: CyclesData | null;
}

// compute/ and the sketchpad share these.

export interface SmallGraph {
  names: string[];
  edges: Ends[];
}

export interface SketchData extends SmallGraph {
  points: [x: number, y: number][];
}

export interface Walk {
  nodes: number[];
  edges: number[];
  closed: boolean;
}

export interface Weights {
  /** Each edge's retracing probability. */
  values: number[];
  /** Four standard errors of the least sure value. It is tiny if they are exact. */
  error: number;
  isExact: boolean;
}

export interface Checkpoint {
  walkers: number;
  shares: number[];
  reaches: number[];
}

export interface Question {
  kind: string;
  sketch: SketchData;
  /** It is -1 for a kind that is on no edge. */
  edge: number;
}

/** Each kind of question reads one of these. */
export interface Answer {
  edges: number[];
  text: string;
  added?: Ends;
}

export interface Marked {
  isRight: boolean;
  text: string;
  /** The edges of a right answer. */
  right: number[];
  /** New edges, any of which would have been right. */
  missed?: Ends[];
}

export interface PadOptions {
  colours: string[];
  isCompact?: boolean;
  question?: Question;
  onChange?: (sketch: SketchData) => void;
  onWeighed?: () => void;
  onMarked?: (isRight: boolean) => void;
  offerQuestion?: (question: Question) => HTMLElement;
  /** How a question reaches students. */
  offerHint?: string;
}

// classroom/content.py builds these.

export interface LessonFigure {
  views: { view: string; data: unknown }[];
  finding: string;
}

export interface LessonData {
  name: string;
  title: string;
  introduction: string;
  /** As an address. */
  question: string;
  widths: number[];
  /** The name of the case in the address. */
  caseKey: string;
  cases: { name: string; title: string; slider: SliderData | null }[];
  /** In the app, for a lesson that can use the visitor's graph. */
  own: { title: string; refusal: string | null } | null;
}

export interface SliderData {
  key: string;
  title: string;
  labels: string[];
  opening: number;
  help: string;
}

export interface ClassroomData {
  /** What an empty address opens: "lesson" or "sketch" in the app, and "contents" in a file. */
  home: string;
  title: string;
  lessons: LessonData[];
  /** The teacher's, as addresses. */
  questions: string[];
  /** Addresses of drawings, by title. */
  starts: Record<string, string>;
  colours: string[];
}

export interface ClassroomScreen {
  /** Its item in the menu. */
  place: string;
  title: string;
  /** Beside the title. */
  tools?: unknown[];
  /** Beside the menu: links to the screens before and after. */
  turns?: unknown[];
  parts: HTMLElement[];
  /** Before a link is followed, while the address is still this screen's. */
  leave?(): void;
  close?(): void;
}

export type ClassroomRequest =
  | { do: "figures"; lesson: string; case: string; isOwn: boolean }
  | { do: "file"; title: string; questions: string[] }
  | { do: "explore"; gexf: string | null }
  | { do: "withdraw" };

// widgets/keeper.py builds these. The two parts of a project file travel as base64.

export interface KeptData {
  digest: string;
  text: string;
}

export interface KeptRecord {
  id: string;
  title: string;
  isUpload: boolean;
  hasEdits: boolean;
  /** The server could not open what was kept under this id. This is not stored. */
  startsAnew?: boolean;
  /** Of its data. */
  digest: string;
  /** Release 0.3.0 kept none for an upload that had only been on Explore. */
  work: string | null;
  /** When the server made it, or once it is stored, when that was. */
  time: number;
  /** The browser adds this, and changes it with each write. */
  stamp: string;
}

export interface KeeperRequest {
  session: string;
  cookie: string;
  isExpected: boolean;
  open: string | null;
  want: { key: string; time: number } | null;
  forget: { time: number; ids: string[] };
}

export interface KeeperReport {
  listed: { id: string; title: string; isUpload: boolean; when: string }[];
  trouble: "" | "off" | "full";
  answers?: string;
  got?: { id: string; title: string; parts: (string | null)[] } | null;
}

// The channel. channel/messages.py checks each message against its own declaration of it.

export interface Envelope<Data> {
  time: number;
  /** The server has dealt with this sender's messages up to the number `heard`. */
  sender: string;
  heard: number;
  data: Data;
}

/** What goes up and what comes down each line. */
export interface Lines {
  workbench: { message: (Command & { picture: string }) | ({ do: "report"; viewer: string } & Holdings); data: Reply };
  cycles: { message: { ends: Ends }; data: CyclesData | null };
  classroom: { message: ClassroomRequest & { id: string }; data: { id: string; result: unknown } | null };
  keeper: { message: KeeperReport; data: KeeperRequest };
  "kept data": { message: never; data: KeptData };
  "kept record": { message: never; data: KeptRecord };
  opening: { message: Record<string, never>; data: null };
}

// What the scripts hand to each other.

/** What a click or a list picks out. */
export interface Selection {
  node?: number;
  nodes?: number[];
  community?: number;
  region?: number;
  between?: Between;
  edge?: number;
  /** One of `ViewState.outside`. */
  port?: number;
  /** For the card of several nodes. */
  title?: string;
}

/** Two communities, or two regions. */
export interface Between {
  ends: [from: number, to: number];
  isBroad: boolean;
  /** Whether only the arcs from the first to the second count. */
  isOneWay?: boolean;
}

export interface Band extends Between {
  count: number;
}

export interface Region {
  region: number;
  discs: Disc[];
  x: number;
  y: number;
  /** Half its height. */
  radius: number;
  /** None if it has only one disc. */
  outline: Point[] | null;
}

/** A community outside the open one, where it stands in the picture. */
export interface Port extends Outside, Point {
  radius: number;
}

/** The picture at one moment. */
export interface Snapshot {
  depth: number;
  layout: string;
  level: LevelData;
  free: Positions | null;
  placed: Set<number>;
}

export interface Point {
  x: number;
  y: number;
}

/** What a press does. Each point is in pixels of the picture. */
export interface Gesture {
  click(pixel: Point): void;
  move(pixel: Point, event: PointerEvent): void;
  /** A drag is unfinished if the browser has taken the pointer for itself. */
  end(isFinished: boolean, pixel: Point): void;
}

export interface Picked {
  nodes: Set<number>;
  edges: Set<number>;
  centre?: number;
  community?: number;
  region?: number;
  between?: Between;
  port?: number;
  /** During a drag nothing is dimmed, and `community` is where the nodes would land. */
  isDragged?: boolean;
  /** The edges of a lit cycle, apart from the one that closes it. */
  cycle?: number[];
  closing?: number;
}

export interface Theme {
  dark: boolean;
  text: string;
  background: string;
}

/** From the scene's coordinates to pixels. */
export interface Viewport {
  scale: number;
  width: number;
  height: number;
  x(across: number): number;
  y(down: number): number;
  holds(x: number, y: number, margin: number): boolean;
}

export type Row = [what: string, value: string];

declare global {
  interface Window {
    rnbrwLoader: import("./bridge/loader.js").PageLoader;
  }
}
