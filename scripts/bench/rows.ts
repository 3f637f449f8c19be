// What a file in sections/ is made of.

/** Returns its digests, or a promise of them: text, bytes, a 32-bit number, or a list of these. */
export type Work = () => unknown;

export interface Peer {
  name: string;
  work: Work;
  /** We should be at least this many times as fast. */
  goal?: number;
  /** The goal is skipped on a CPU without this feature of `capabilities()`. */
  goalNeeds?: string;
  /** The goal holds for the worst run, not just for the median. */
  inEveryRun?: boolean;
  /** It computes something else, so its result is not compared with ours. */
  yardstick?: boolean;
  /** It is so slow that it is timed once, and sits out the rounds. */
  slow?: boolean;
}

/** Our work, timed in turns with that of its peers. */
export interface Race {
  label: string;
  work: Work;
  /** This is timed in each round too, and taken off our time. */
  less?: Work;
  peers: Peer[];
  /** With this, the figure is a speed instead of a time. */
  bytes?: number;
  /** Gives the seconds that count, if not those on the wall. */
  clock?: () => number;
  /** Only the ratios are shown, since another row has the time of this work. */
  ratiosOnly?: boolean;
  /** Brings a result into the form that is compared, outside the timing. */
  comparable?: (result: unknown) => unknown;
  /** Sets up the conditions under which the timing runs. */
  around?: <Result>(timing: () => Promise<Result>) => Promise<Result>;
}

/** A single figure, where less is better. */
export interface Gauge {
  label: string;
  measure: () => number | Promise<number>;
  unit: string;
  limit?: number;
}

export type Row = (Race | Gauge) & {
  /** Why the row cannot be measured here, if it cannot. */
  skipped?: string;
};

export interface Section {
  /** Labels are unique within a section. */
  rows: Row[] | (() => Promise<Row[]>);
  /** The time that one race may spend on rounds. It gets three rounds in any case. */
  secondsPerRace?: number;
  /** The manual shows only the fastest peer of each row, and no yardstick. */
  fastestPeerOnly?: boolean;
}
