// Runs the Python package away from the page, and always works on the newest question.

/** @type {{id: number, question: Question} | undefined} */
let waiting;
let busy = false;
const HOME = "/python"; // of all Python files

/** @param {FromWorker} message */
const say = (message) => postMessage(message);

/** @param {any} error */
function causeOf(error) {
  const lines = String(error?.message ?? error)
    .trim()
    .split("\n");
  return lines[lines.length - 1].slice(0, 200);
}

/** @param {Libraries} libraries */
async function start({ files, scripts }) {
  say({ loading: "Starting Python", progress: 0.3 });
  // Pyodide fetches its parts, and would wait for ever if the largest could not be started.
  const compiled = WebAssembly.compile(files["pyodide.asm.wasm"]);
  globalThis.fetch = async (address) => {
    const name = String(address).split("/").pop() ?? "";
    return new Response(name.endsWith(".wasm") ? null : files[name]);
  };
  WebAssembly.instantiateStreaming = async (_, imports) => {
    try {
      const module = await compiled;
      return { module, instance: await WebAssembly.instantiate(module, imports) };
    } catch (error) {
      say({ failure: causeOf(error) });
      throw error;
    }
  };
  /** @type {[typeof import("pyodide"), any, unknown]} */
  const [{ loadPyodide }, core] = await Promise.all([
    import(scripts[0]),
    import(scripts[1]),
    compiled,
  ]);
  const python = await loadPyodide({
    indexURL: "packed:/",
    createPyodideModule: core.default,
    env: { PYTHONPATH: HOME, PYTHONDONTWRITEBYTECODE: "1" },
    async fsInit(disk) {
      /** @type {Record<string, string>} */
      const texts = JSON.parse(new TextDecoder().decode(files["python.json"]));
      const encoder = new TextEncoder();
      for (const [name, text] of Object.entries(texts)) {
        const path = `${HOME}/${name}`;
        disk.mkdirTree(path.slice(0, path.lastIndexOf("/")));
        disk.writeFile(path, encoder.encode(text));
      }
    },
  });
  say({ loading: "Loading Eifler's program", progress: 0.75 });
  return python.pyimport("eifler.classroom.session").answer;
}

/** @type {ReturnType<typeof start>} */
let started;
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
    /** @type {Update} */
    const update = JSON.parse(text);
    say({ id, question, update });
    // A dragged slider asks without a pause, so each answer gets as far as its picture.
    shown ||= "view" in update;
    await breathe();
    if (waiting && shown) return;
  }
}

addEventListener("message", async ({ data }) => {
  if ("files" in data) {
    started = start(data);
    return started.catch((error) => say({ failure: causeOf(error) }));
  }
  waiting = data;
  if (busy) return;
  busy = true;
  if (!(await started.catch(() => null))) return;
  while (waiting) {
    const { id, question } = waiting;
    waiting = undefined;
    await answer(id, question).catch((error) => {
      const text = `The page has failed: ${causeOf(error)}`;
      say({ id, question, update: { errors: [{ line: null, text }] } });
    });
  }
  busy = false;
});
