// What the page and session.py say to each other. Pictures are those of charts/chart.py.

declare const Plot: typeof import("@observablehq/plot");

type Method = "1982" | "refined";

/** One beam under one load. */
interface ChosenBeam {
  deck: string;
  method: Method;
  /** Which of the deck's beams it is. */
  beam: number;
  /** From 0, where the steel yields, to 10, which is failure. */
  load: number;
}

/** A beam as it is handed on. */
interface BeamWithPin extends ChosenBeam {
  pin: ChosenBeam | null;
}

/** One line of the list. No two have the same name. */
interface Entry extends BeamWithPin {
  name: string;
  /** The file carries the first two kinds. Only the last can be changed. */
  kind: "preset" | "exercise" | "link" | "own";
}

/** What an address or a link holds. */
interface Stored {
  shown: Entry | null;
  /** Of the list's entry for that beam, by which a change of the file shows. */
  mark: string;
  added: Entry[];
  pin: ChosenBeam | null;
  known: string[] | null;
}

/** What a reload finds. Each text is like a link's part after the #. */
interface Kept {
  text: string;
  /** Of these, only the entries are taken. */
  further: string[];
}

/** What the file carries. */
interface Carried {
  entries: Entry[];
  /** The name of the entry with which the file opens; empty until it has been saved. */
  opens: string;
}

/** What saving would do. */
interface Saving {
  carried: Carried;
  replaces: boolean;
  /** The other exercises, whether they go along or not. */
  earlier: Entry[];
}

/** All that the reader has chosen and typed. */
interface State {
  /** One of the reader's own entries, or else a copy of the entry with this name. */
  shown: Entry;
  /** The beams of links, and the reader's own. */
  added: Entry[];
  /** The reader's own, which goes along from one entry to the next. */
  pin: ChosenBeam | null;
  /** The marks of the file's entries, and of which one opened, when the reader last saw it. */
  known: string[];
}

interface Question extends BeamWithPin {
  /** Sliders that have moved since the deck had this text. */
  moves: Record<string, number>;
}

interface Answer {
  id: number;
  question: Question;
  update: Update;
}

/** The last question to Python, and the answers that the page shows. */
interface Exchange {
  id: number;
  question: Question;
  /** The question that each part of the page answers. */
  answered: Partial<Record<"view" | "printout" | "steps" | "capacity", Question>>;
  errors: Problem[];
  /** Whether Python has applied the last question's moves, and has checked the deck. */
  isSettled: boolean;
  canBePinned: ChosenBeam | null;
}

/** A finger on a slider. */
interface Touching {
  kind: "undecided" | "drag" | "swipe";
  /** Where it came down, and its height at the last event. */
  x: number;
  y: number;
  lastY: number;
  /** The furthest that it has been to either side. */
  reach: number;
  /** The slider's, before it. */
  value: string;
  stopsThePage: boolean;
  isLifted?: boolean;
  undo?: () => void;
}

interface Problem {
  line: number | null;
  text: string;
}

/** One part of an answer. */
interface Update {
  deck?: string;
  sliders?: Record<string, number>;
  /** The values of the sliders that a study has taken over. */
  varied?: Record<string, number>;
  errors?: Problem[];
  view?: View;
  pinned?: View | null;
  progress?: number;
  printout?: string;
  /** The far-off beams of a printout of 1982, with their converged capacities. */
  corrections?: string;
  csv?: string;
  steps?: WorkedStep[];
  capacity?: Panel | null;
  pinnedCapacity?: Panel | null;
}

type FromWorker = Answer | { loading: string; progress: number } | { failure: string };

/** The worker's first message: files by name, and the addresses of Pyodide's two scripts. */
interface Libraries {
  files: Record<string, ArrayBuffer>;
  scripts: string[];
}

/** From guard.js. */
interface Window {
  cannotStart(cause: string, certain?: boolean): void;
}

type Medium = "screen" | "paper";

/** A tag of MathML, and its children. */
type Formula = [string, ...(string | Formula)[]];

interface View {
  headline: string;
  /** The result in two short lines. */
  strip: string[];
  method: string;
  figures: Record<string, string>;
  notes: string[];
  state: string;
  panels: Record<string, Panel | undefined>;
  beams: string[];
  chosen: number;
  shows: ChosenBeam;
}

interface Line {
  label: string;
  x: number[];
  y: number[];
  style: string;
  failures: string[];
  others: (number | null)[];
  yardstick: (number | null)[];
  look: { linewidth?: number };
}

interface Panel {
  title: string;
  x_label: string;
  y_label: string;
  lines: Line[];
  bands: { start: number; end: number }[];
  x_range: [number, number] | null;
  y_range: [number | null, number | null] | null;
}

/** From by_hand.py. */
type LineByHand = Record<"step" | "working" | "result" | "unit" | "origin", string>;

interface WorkedStep {
  before: LineByHand[];
  trace: string;
  after: LineByHand[];
  /** The equations whose result is an input of this beam. */
  given: string[];
  /** For each function, the values by line. */
  values: Record<number, string>[];
}

type Preset = [name: string, deck: string, saved?: string];

/** What a page held up to version 2.0. Its texts are like a link's part after the #. */
interface EarlierContent {
  presets?: Preset[];
  start?: string;
  openConverged?: string[];
}

/** From content.py. */
interface Content extends Carried, EarlierContent {
  sliders: { name: string; label: string; unit: string; low: number; high: number; step: number }[];
  labels: Record<string, string>;
  steps: {
    title: string;
    idea: string;
    equations: [Formula, string][];
    symbols: [Formula, string][];
    sources: { name: string; lines: string[] }[];
  }[];
}
