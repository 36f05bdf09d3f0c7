// Runs the Python package away from the page, and always works on the newest question.

/** @type {{id: number, question: Question} | undefined} */
let waiting;
let busy = false;

/** @param {FromWorker} message */
const say = (message) => postMessage(message);
/** @param {string} name */
const here = (name) => new URL(name, import.meta.url).href;

async function start() {
  say({ loading: "Fetching Python, about 13 MB", progress: 0.1 });
  const archive = fetch(here("python.zip")).then((response) => response.arrayBuffer());
  /** @type {[typeof import("pyodide"), any]} */
  const [{ loadPyodide }, core] = await Promise.all([
    import(here("vendor/pyodide.js")),
    import(here("vendor/pyodide.asm.js")),
  ]);
  say({ loading: "Starting Python", progress: 0.35 });
  const python = await loadPyodide({
    indexURL: here("vendor/"),
    createPyodideModule: core.default,
  });
  say({ loading: "Loading Eifler's program", progress: 0.8 });
  python.unpackArchive(await archive, "zip");
  return python.pyimport("eifler.classroom.session").answer;
}

const started = start();
const { port1, port2 } = new MessageChannel();

/** Lets a newer question in. A timer would be slowed down in a hidden tab. */
function breathe() {
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
}

/** @param {number} id @param {Question} question */
async function answer(id, question) {
  let shown = false;
  // Leaving the loop frees the Python generator.
  for (const text of (await started)(JSON.stringify(question))) {
    /** @type {Piece} */
    const piece = JSON.parse(text);
    say({ id, piece });
    // A dragged slider asks without a pause, so each answer gets as far as its picture.
    shown ||= "view" in piece;
    await breathe();
    if (waiting && shown) return;
  }
}

addEventListener("message", async ({ data }) => {
  waiting = data;
  if (busy) return;
  busy = true;
  await started.catch(() => {});
  while (waiting) {
    const { id, question } = waiting;
    waiting = undefined;
    await answer(id, question).catch((error) => {
      const cause = String(error).trim().split("\n").pop();
      say({ id, piece: { errors: [{ line: null, text: `The page has failed: ${cause}` }] } });
    });
  }
  busy = false;
});
