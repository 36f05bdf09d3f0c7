import { join, resolve } from "node:path";

import { defineConfig } from "@playwright/test";

import { CHROMIUM } from "./helpers.js";

export default defineConfig({
  outputDir: join(resolve(__dirname, "../.."), "build/browser-tests"),
  reporter: "list",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 60_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: CHROMIUM },
  },
});
