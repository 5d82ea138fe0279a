// What Python sends to the Communities view. descriptions/view_data.py builds it.

export interface LevelData {
  /** The communities, without lone nodes and small separate pieces. */
  count: number;
  summary: string;
  details: string;
}

/** A level that has a name, such as the broad view. */
export interface Mark {
  title: string;
  level: number;
}

export interface CommunitiesData {
  levels: LevelData[];
  recommended: number;
  marks: Mark[];
}
