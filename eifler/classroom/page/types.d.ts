// What the page and session.py say to each other. Pictures are those of charts/chart.py.

declare const Plot: typeof import("@observablehq/plot");

/** One beam under one load. */
interface ChosenBeam {
  deck: string;
  refined: boolean;
  /** Which of the deck's beams it is. */
  beam: number;
  /** From 0, where the steel yields, to 10, which is failure. */
  load: number;
}

/** A beam as it is handed on. */
interface BeamWithPin extends ChosenBeam {
  pin: ChosenBeam | null;
}

/** One line of the list of decks. */
interface Entry {
  name: string;
  deck: string;
  /** Of an exercise: its deck, method, load and pin, like a link's part after the #. */
  saved?: string;
}

/** What an address, a link or a saved page holds. */
interface Stored extends BeamWithPin {
  /** Of the deck that is shown; empty unless that is one of the reader's. */
  name: string;
  others: Entry[];
}

/** What a reload finds. Each text is like a link's part after the #. */
interface Kept {
  text: string;
  /** Of these, only the reader's decks are taken. */
  further: string[];
}

/** What the file carries. */
interface Carried {
  entries: Entry[];
  /** The entry with which the file opens. */
  exercise: Entry;
  /** A mark of that exercise, with its method, load and pin. */
  opening: string;
}

/** All that the reader has chosen and typed. */
interface State extends Omit<BeamWithPin, "deck"> {
  typed: Entry[];
  /** One of those, or one of the file's. */
  shown: Entry;
  /** The marks of the file's decks, and of how it opened, when the reader last saw it. */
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

/** From content.py. */
interface Content {
  /** The fields of each Entry. */
  presets: [name: string, deck: string, saved?: string][];
  /** The exercise with which the file opens, like a link's part after the #; or empty. */
  start: string;
  /** The names of the presets that open converged. */
  openConverged: string[];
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
