// Drives the built page (dist/) in a real browser.
//
//   scripts/build --debug && node --test tests/browser/NAME.test.js
//
// STEPFIT_BROWSER picks "chromium" (the default) or "firefox". STEPFIT_CHROMIUM and STEPFIT_FIREFOX
// name their programs where they are not on PATH.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { launch, openPage, root, serve } from "./browser.js";

export * from "./browser.js";

let started;

after(async () => {
  const [browser, site] = (await started) ?? [];
  await browser?.close();
  site?.close();
});

/**
 * A test with a fresh tab, which fails on any uncaught error, console error or outside request.
 *
 *   pageTest("name", { hash: "#learn", width: 360 }, async (page, t) => { ... });
 *
 * The options are those of `openPage`, and `hash`, `url`, `skip` and `expectErrors`.
 */
export function pageTest(name, options, body) {
  if (!body) return pageTest(name, {}, options);
  test(name, { skip: options.skip, timeout: 300_000 }, async (t) => {
    const [browser, site] = await (started ??= Promise.all([launch(), serve()]));
    const { page, problems } = await openPage(browser, options.url ?? site.url + (options.hash ?? ""), options);
    try {
      await body(page, t);
      if (!options.expectErrors) assert.deepEqual(problems, []);
    } catch (error) {
      t.diagnostic(`screenshot: ${await screenshot(page, "failure").catch(() => "none")}`);
      problems.forEach((problem) => t.diagnostic(problem));
      throw error;
    } finally {
      await page.close();
    }
  });
}

/** Saves the whole page, or one element, as target/screenshots/NAME.png, and returns that path. */
export async function screenshot(page, name, selector) {
  const file = path.join(root, "target/screenshots", `${name}.png`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  if (selector) await (await page.$(selector)).screenshot({ path: file });
  else await page.screenshot({ path: file, fullPage: true });
  return file;
}

/** The text of the first match of `selector`. */
export const text = (page, selector) => page.$eval(selector, (element) => element.textContent.trim());

/** A file under STEPFIT_SHARED_DATA, or null where that is absent. */
export function sharedFile(name) {
  const file = path.join(process.env.STEPFIT_SHARED_DATA ?? "", name);
  return process.env.STEPFIT_SHARED_DATA && fs.existsSync(file) ? file : null;
}
