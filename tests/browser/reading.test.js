// Time on the page: the period menu, and the order of the rows.
import assert from "node:assert/strict";
import { choose, drop, dropSample, hash, press, reload, segments, steps, valueOf, withOddTimes } from "./analyse.js";
import { pageTest, text } from "./harness.js";

const hasMenu = (page) => page.$eval("#period", (menu) => menu.checkVisibility());

pageTest("one menu gathers the points by period, and shows only when there are dates", async (page) => {
  await drop(page, "plain.csv", steps([0, 4], 50));
  assert.ok(!(await hasMenu(page)));
  await dropSample(page, "answers/visits.csv");
  assert.ok(await hasMenu(page));
  await choose(page, "#period", "sum week");
  assert.match(await text(page, "#caption"), /· 35 points/);
  assert.match(await text(page, "#notes"), /sum for one week.*only partly covered/);
  const weekly = await segments(page);
  assert.deepEqual(weekly.slice(1).map((row) => row.From), ["2025-03-03"]);
  assert.equal(await hash(page), "#analyse?v=1&model=auto&per=week&aggregate=sum");

  await reload(page);
  await dropSample(page, "answers/visits.csv");
  assert.deepEqual([await valueOf(page, "#period"), await segments(page)], ["sum week", weekly]);
  await choose(page, "#period", "");
  assert.match(await text(page, "#caption"), /· 240 points/);
});

pageTest("a list of events is counted, and the menu says by what", async (page) => {
  await dropSample(page, "reading/event_log.csv");
  assert.match(await valueOf(page, "#period"), /^count /);
  assert.match(await text(page, "#notes"), /taken as an event/);
});

pageTest("times that cannot be read bring a warning, and one click reverses the rows", async (page) => {
  await drop(page, "odd.csv", withOddTimes(steps([20, 10], 30)));
  assert.match(await text(page, "#advice .warning"), /moon/);
  assert.match(await text(page, "#finding"), /fell/);
  await press(page, "#advice .warning", "Reverse");
  assert.match(await text(page, "#finding"), /rose/);
  assert.equal(await page.$("#advice .warning"), null);
  await press(page, "#alert", "Undo");
  assert.match(await text(page, "#finding"), /fell/);
});
