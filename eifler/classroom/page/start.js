// Starts Python in a worker and loads the chart libraries, or says why that cannot be done.

import { find, make } from "./dom.js";
import { scriptAddress, unpacked } from "./packed.js";

const LONGEST_STAGE = 90_000; // ms; the slowest phone needs a third of that
const FROM_THE_DISK = "Download this file, and open it from your disk with a double click.";
const DAMAGED = "This file is damaged. Download it again, or ask for a new copy.";
let patience = 0;

/** @param {string} stage @param {number} progress */
function show(stage, progress) {
  if (find("loading").className === "failed") return;
  find("stage").textContent = stage;
  find("loaded", "progress").value = progress;
  clearTimeout(patience);
  patience = window.setTimeout(() => fail("it does not answer"), LONGEST_STAGE);
}

/** @param {string} cause */
function fail(cause) {
  window.cannotStart(
    location.protocol === "file:"
      ? `Python cannot start in this browser (${cause}). Try a current Firefox, Chrome or Safari.`
      : `Python cannot start here, perhaps because this site forbids it (${cause}). ${FROM_THE_DISK}`,
  );
}

/** @param {string[]} names @param {(name: string) => Promise<any>} read */
async function all(names, read) {
  try {
    return await Promise.all(names.map(read));
  } catch (error) {
    window.cannotStart(DAMAGED);
    throw error;
  }
}

/** @param {(answer: Answer) => void} receive */
async function launch(receive) {
  show("Unpacking Python", 0.1);
  const [address] = await all(["worker.js"], scriptAddress);
  const worker = new Worker(address, { type: "module" });
  worker.addEventListener("error", (event) => fail(event.message || "no worker is allowed"));
  worker.addEventListener("message", (/** @type {MessageEvent<FromWorker>} */ { data }) => {
    if ("update" in data) receive(data);
    else if ("failure" in data) fail(data.failure);
    else show(data.loading, data.progress);
  });
  const names = ["pyodide.asm.wasm", "pyodide-lock.json", "python.json"];
  const [contents, scripts] = await Promise.all([
    all(names, unpacked),
    all(["pyodide.mjs", "pyodide.asm.mjs"], scriptAddress),
  ]);
  const files = Object.fromEntries(names.map((name, i) => [name, contents[i]]));
  worker.postMessage({ files, scripts }, contents);
  for (const library of await all(["d3.js", "plot.js"], scriptAddress)) await import(library);
  return worker;
}

/** A copy of the running page, as the browser's menu saves it, cannot start again. It says so. */
export function prepareForDeadCopies() {
  if (document.body.dataset.state)
    throw new Error("this copy was saved through the browser's menu");
  customElements.define("dead-copy", class extends HTMLElement {});
  // From here on the style sheet hides the message, unless a site has forbidden that too.
  const message = find("dead-copy");
  message.hidden = false;
  message.hidden = getComputedStyle(message).display !== "none";
}

/** The worker, or nothing if the student has been told why not. @param {Parameters<typeof launch>[0]} receive */
export function start(receive) {
  return launch(receive).catch((error) => void fail(String(error).slice(0, 100)));
}

/** Once all is running, the page needs no further script, so its policy may forbid any. */
export function started() {
  if (find("loading").hidden) return;
  find("loading").hidden = true;
  clearTimeout(patience);
  const policy = "script-src 'none'; worker-src 'none'";
  document.head.append(make("meta", { httpEquiv: "Content-Security-Policy", content: policy }));
}
