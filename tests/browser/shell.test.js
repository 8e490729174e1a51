import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { dist, pageTest } from "./harness.js";

const shown = (page, id) => page.$eval(id, (view) => !view.hidden);

pageTest("the tabs switch between the views", async (page) => {
  assert.ok(await shown(page, "#analyse"));
  await page.click("#to-learn");
  await page.waitForSelector("#learn:not([hidden])");
  assert.ok(!(await shown(page, "#analyse")));
});

pageTest("the single file starts from disk", { url: pathToFileURL(path.join(dist, "stepfit.html")).href }, async (page) => {
  assert.ok(!(await shown(page, "#fatal")));
});
