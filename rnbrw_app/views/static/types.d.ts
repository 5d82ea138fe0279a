// What Python sends to the views. `make check-scripts` holds real data from Python to these types.
// A node, an edge, a community (its "label") and a level are each a number from 0.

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

/** What every scene draws from. */
interface SceneData {
  key: string;
  names: string[];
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
}

export interface NetworkData extends SceneData {
  positions: Positions;
  sizes: number[] | null;
  directed: boolean;
  weights: number[] | null;
  /** The weight at the end of the colour scale. */
  top: number;
  nodeFacts: Record<string, Value[]>;
  edgeFacts: Record<string, Value[]>;
  panels: PanelData[];
  groups: Record<string, number[]>;
  showLabels: boolean;
  height: number;
  tools: boolean;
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

export interface Tie {
  community: number;
  edges: number;
}

export interface Bridge {
  node: number;
  leaving: number;
  reached: number;
}

export interface LevelData {
  /** The communities, without what is set aside. */
  count: number;
  /** What is set aside, in words. */
  aside: string;
  summary: string;
  details: string;
  follows: string;
  /** For each node that is drawn. */
  labels: number[];
  positions: Positions;
  /** For the communities that are drawn. */
  discs: Disc[];
  /** For each community, like the four below. */
  names: string[];
  sizes: number[];
  styles: number[];
  inside: (number | null)[];
  ties: Tie[][];
  bridges: Bridge[];
}

/** A level that has a name, such as the broad view. */
export interface Mark {
  title: string;
  level: number;
}

/** A column of the library's table of facts. */
export interface Fact {
  title: string;
  isShare: boolean;
  values: Value[];
}

export interface LevelDetails {
  confidence: number[] | null;
  communityFacts: Fact[];
  nodeFacts: Fact[];
}

/** What is sent only when it is wanted. */
export interface Details {
  levels: Record<string, LevelDetails>;
  layouts: Record<string, Positions>;
}

export interface Reply extends Details {
  key: string;
  trouble: string | null;
  /** In seconds, if the server is still at work. */
  askAgain?: number;
}

export interface Rename {
  level: number;
  label: number;
  name: string;
}

export interface ViewState {
  level: number;
  layout: string;
  colour: string;
  renames: Rename[];
}

export interface CommunitiesData extends SceneData {
  /** It begins the names of files. */
  stem: string;
  shortNames: string[] | null;
  sizes: number[];
  strengths: number[];
  strengthTitle: string;
  attributes: Attribute[];
  levels: LevelData[];
  recommended: number;
  marks: Mark[];
  /** The title of each. */
  layouts: Record<string, string>;
  /** A node with this confidence or less is unsure. Null if the partition has no confidence. */
  unsure: number | null;
  longestName: number;
  note: string;
  panels: { title: string }[];
  state: ViewState;
  /** Only where there is no server to ask. */
  details?: Details;
}

// What the scripts hand to each other.

/** What a click or a list picks out. */
export interface Selection {
  node?: number;
  nodes?: number[];
  community?: number;
}

export interface Picked {
  nodes: Set<number>;
  edges: Set<number>;
  centre?: number;
  community?: number;
}

export interface Theme {
  dark: boolean;
  text: string;
  background: string;
}

/** From the scene's coordinates to pixels. */
export interface Viewport {
  scale: number;
  x(across: number): number;
  y(down: number): number;
  holds(x: number, y: number, margin: number): boolean;
}

export type Row = [what: string, value: string];

declare global {
  interface Window {
    /** The server's latest, which relay.js leaves here. */
    rnbrwReply?: Reply;
  }
}
