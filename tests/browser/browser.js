// Starts a browser and a server for dist/. The tests, the benchmark and the screenshot share it.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import puppeteer from "puppeteer-core";
import { findProgram } from "./programs.js";

export const root = path.join(import.meta.dirname, "../..");
export const dist = path.resolve(root, process.env.STEPFIT_DIST ?? "dist");
export const firefox = process.env.STEPFIT_BROWSER === "firefox";

export function launch() {
  if (firefox) {
    return puppeteer.launch({
      browser: "firefox",
      executablePath: findProgram("firefox"),
      timeout: 120_000,
    });
  }
  return puppeteer.launch({
    executablePath: findProgram("chromium"),
    timeout: 120_000,
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--disable-gpu",
      "--no-first-run",
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });
}

/** Serves a folder on the loopback address, under a sub-path as a project's site would be. */
export async function serve(folder = dist) {
  const prefix = "/some/sub-path/";
  const types = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
  const server = http.createServer((request, response) => {
    const name = request.url.startsWith(prefix) ? request.url.slice(prefix.length) || "index.html" : "";
    if (!fs.readdirSync(folder).includes(name)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": types[path.extname(name)] ?? "text/plain" });
    response.end(fs.readFileSync(path.join(folder, name)));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${server.address().port}${prefix}`, close: () => server.close() };
}

/**
 * Opens `url` in a new tab and waits for the page to start. `problems` collects what went wrong.
 * `before` runs in the page ahead of its scripts. Only Chromium can emulate `dark` and `reducedMotion`.
 */
export async function openPage(browser, url, options = {}) {
  const { width = 1280, height = 900, scale = 1, dark, reducedMotion, before } = options;
  const page = await browser.newPage();
  const problems = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("request", (request) => {
    const target = new URL(request.url());
    if (target.protocol.startsWith("http") && target.origin !== new URL(url).origin) problems.push(`request to ${target}`);
  });
  await page.setViewport({ width, height, deviceScaleFactor: scale });
  if (!firefox) {
    await page.emulateMediaFeatures([
      { name: "prefers-color-scheme", value: dark ? "dark" : "light" },
      { name: "prefers-reduced-motion", value: reducedMotion ? "reduce" : "no-preference" },
    ]);
  }
  if (before) await page.evaluateOnNewDocument(before);
  await page.goto(url);
  await page.waitForSelector("body.started, #fatal:not([hidden])");
  return { page, problems };
}
