import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

import { defineConfig } from "@playwright/test";

const root = resolve(__dirname, "../..");
const port = process.env.PORT ?? "8765";
const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );

export default defineConfig({
  outputDir: join(root, "build/browser-tests"),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 60_000 },
  use: {
    // A folder below the server's root, as on a teacher's site.
    baseURL: `http://127.0.0.1:${port}/classroom/`,
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) },
  },
  webServer: {
    command: `${process.env.PYTHON} -m http.server ${port} --bind 127.0.0.1 --directory build`,
    cwd: root,
    url: `http://127.0.0.1:${port}/classroom/`,
    stderr: "ignore",
  },
});
