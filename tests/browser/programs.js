// Finds the browsers. `node programs.js NAME` fails, with advice, if that one is missing.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** Each browser's names on PATH, and its places under macOS's and Windows's folders of programs. */
const PROGRAMS = {
  chromium: [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "Google Chrome.app/Contents/MacOS/Google Chrome",
    "Chromium.app/Contents/MacOS/Chromium",
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
  ],
  firefox: ["firefox-esr", "firefox", "Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe"],
  webkit: ["WebKitWebDriver"],
};

/** @param {keyof typeof PROGRAMS} browser */
export function findProgram(browser) {
  const { env } = process;
  const variable = `STEPFIT_${browser.toUpperCase()}`;
  const named = env[variable];
  if (named) return named;
  const folders = [
    ...(env.PATH ?? "").split(path.delimiter),
    ...["/", os.homedir()].map((folder) => path.join(folder, "Applications")),
    ...["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"].flatMap((name) => env[name] ?? []),
  ];
  const found = PROGRAMS[browser].flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error(`${PROGRAMS[browser][0]} was not found. Install it, or set ${variable} to its program.`);
  return found;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    findProgram(/** @type {keyof typeof PROGRAMS} */ (process.argv[2]));
  } catch (error) {
    console.error(`error: ${/** @type {Error} */ (error).message}`);
    process.exitCode = 1;
  }
}
