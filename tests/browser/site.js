// A bare website, with the page and with a course that has it in a frame.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { setTimeout } from "node:timers/promises";

import { FILE } from "./helpers.js";

/** @param {string} attributes @param {string} [source] */
export const frameWith = (attributes, source = "hinge.html") =>
  `<iframe src="${source}" ${attributes} width="1200" height="700"></iframe>`;

/** Start the site. A test may then change its `page`, `course`, `headers` and `delay`. */
export async function startSite() {
  const server = createServer(async (request, response) => {
    site.asked.push(request.url ?? "");
    await setTimeout(site.delay);
    const [path] = (request.url ?? "").split("?");
    const html = { "Content-Type": "text/html" };
    if (path === "/course/") response.writeHead(200, html).end(site.course);
    else if (path !== "/course/hinge.html") response.writeHead(404).end();
    else response.writeHead(200, { ...html, ...site.headers }).end(site.page);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const site = {
    /** @type {Buffer | string} */
    page: readFileSync(FILE),
    course: frameWith('sandbox="allow-scripts"'),
    /** @type {Record<string, string>} */
    headers: {},
    delay: 0, // ms before each answer
    /** @type {string[]} */
    asked: [],
    courseAddress: `http://127.0.0.1:${port}/course/`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  return site;
}
