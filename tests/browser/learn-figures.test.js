// Each figure of the lesson, with its numbers checked against the command.
import assert from "node:assert/strict";
import { pageTest, sharedFile } from "./harness.js";
import { assertNear, cutsOf, engine, errorOfCut, figure, leastError } from "./learn.js";

const lesson = { hash: "#learn" };
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

pageTest("the reader can match the optimum, and not beat it", lesson, async (page) => {
  const cuts = await figure(page, "cuts");
  const best = engine(cuts.series, "--segments", 4);
  assert.equal(await cuts.state(), "above");
  assertNear(await cuts.number("least"), best.cost);
  for (const [index, segment] of best.segments.slice(0, 3).entries()) {
    const distance = segment.end - (await cuts.handleValue(index));
    await cuts.keys(index, ...Array(Math.abs(distance)).fill(distance < 0 ? "ArrowLeft" : "ArrowRight"));
  }
  assert.equal(await cuts.state(), "matched");
  assertNear(await cuts.number("error"), best.cost);
  assert.equal(await cuts.text("best-cuts"), cutsOf(best));
  await cuts.click("reveal");
  assert.equal(await cuts.count("svg .winner.wide"), 3);
});

pageTest("both greedy methods miss the optimum", lesson, async (page) => {
  const greedy = await figure(page, "greedy");
  const least = leastError(greedy.series, 3);
  assertNear(await greedy.number("least"), least);
  assert.ok((await greedy.number("top-down")) > 1.5 * least);
  assert.ok((await greedy.number("bottom-up")) > 1.5 * least);
  await greedy.goTo(1);
  assertNear(await greedy.number("top-down"), leastError(greedy.series, 2));
  assert.equal(await greedy.number("bottom-up"), 0);
});

pageTest("every cell of the table is an optimum, and the path leads to the best cuts", lesson, async (page) => {
  const table = await figure(page, "table");
  await table.goTo(0);
  let cells = 0;
  for (; (await table.state()) !== "trace"; cells++) {
    const [k, point] = [await table.number("k"), await table.number("point")];
    assertNear(await table.number("error"), leastError(table.series.slice(0, point), k), 0.051);
    if (k > 1) assert.equal(await table.count("svg rect.wash:not(.muted)"), point - k + 1);
    await table.click("forward");
  }
  assert.equal(cells, 3 * table.series.length - 3);
  await table.click("forward");
  assert.equal(await table.state(), "done");
  assert.equal(await table.text("cuts"), cutsOf(engine(table.series, "--segments", 3)));
});

pageTest("the triangle counts the unpruned comparisons", lesson, async (page) => {
  const triangle = await figure(page, "quadratic");
  await triangle.enter("[name=length]", 64);
  for (const [name, length] of [["comparisons", 64], ["half-comparisons", 32]]) {
    const values = Array.from({ length }, (_, index) => index % 5);
    assert.equal(await triangle.number(name), engine(values, "--segments", 2, "--method", "unpruned").work.comparisons);
  }
});

pageTest("handing over a run on the wrong side lowers the error", lesson, async (page) => {
  const run = await figure(page, "handover");
  assert.equal(await run.state(), "stays");
  await run.keys(0, "ArrowLeft", "ArrowLeft", "ArrowLeft");
  assert.equal(await run.state(), "defects");
  assertNear(await run.number("average"), sum(run.series.slice(6, 10)) / 4);
  assert.equal(await run.count("svg polyline.fan"), 4);
  const saving = await run.number("change");
  await run.click("hand-over");
  assertNear(await run.number("error"), errorOfCut(run.series, 7));
  assert.ok((await run.number("error")) <= errorOfCut(run.series, 11) - saving);
});

pageTest("wherever the bars overlap, the neighbour shown is at least as good", lesson, async (page) => {
  const fans = await figure(page, "fans");
  const best = engine(fans.series, "--segments", 2).segments[1].start;
  await fans.keys(0, "Home");
  let overlaps = 0;
  for (let point = 2; point <= fans.series.length; point++) {
    assertNear(await fans.number("error"), errorOfCut(fans.series, point));
    assert.equal(await fans.count("svg polyline.fan"), fans.series.length);
    if ((await fans.state()) === "overlap") {
      overlaps++;
      assert.notEqual(point, best);
      assertNear(await fans.number("rival-error"), errorOfCut(fans.series, await fans.number("rival")));
      assert.ok((await fans.number("rival-error")) <= (await fans.number("error")));
    }
    await page.keyboard.press("ArrowRight");
  }
  assert.ok(overlaps > fans.series.length / 2);
  await fans.click("data", "paper");
  assert.equal(await fans.count("svg polyline.fan"), 200);
  assert.equal(await fans.state(), "overlap");
});

pageTest("dragging a point changes the bars and the errors", lesson, async (page) => {
  const fans = await figure(page, "fans");
  await fans.drag(12, 0, -150);
  const values = fans.series.with(11, await fans.handleValue(12));
  assert.ok(values[11] > 8);
  assert.equal(await fans.state(), "apart");
  assertNear(await fans.number("error"), errorOfCut(values, 11));
});

pageTest("no later points undo an overlap", lesson, async (page) => {
  const forever = await figure(page, "forever");
  const states = [];
  for (let step = 0; step < 4; step++) {
    states.push(await forever.state());
    await forever.click("forward");
  }
  assert.deepEqual(states, ["apart", "apart", "fatal", "still"]);
  for (const level of [10, 0]) {
    await forever.click("future", String(level));
    const values = forever.series.slice().fill(level, 13);
    assert.equal(await forever.state(), "still");
    assertNear(await forever.number("error"), errorOfCut(values, 11));
    assertNear(await forever.number("rival-error"), errorOfCut(values, await forever.number("rival")));
    assert.ok((await forever.number("rival-error")) <= (await forever.number("error")));
  }
});

pageTest("the stepped algorithm makes the engine's comparisons, with the right line lit", lesson, async (page) => {
  const sweep = await figure(page, "sweep");
  const lines = { first: [3], add: [3], look: [5], kept: [6], pruned: [6, 7], compare: [8, 9], store: [10] };
  for (const level of [2, 3]) {
    await sweep.click("level", String(level));
    const report = engine(sweep.series, "--segments", level, "--method", "interval");
    let comparisons = 0;
    const { last } = await sweep.step();
    for (let step = 0; step <= last; step++) {
      await sweep.goTo(step);
      const state = await sweep.state();
      assert.deepEqual(await sweep.litLines(), lines[state]);
      assert.equal(await sweep.count("svg .clash"), state === "pruned" ? 1 : 0);
      if (state === "compare") comparisons += await sweep.number("live");
    }
    assert.equal(comparisons, report.work.per_level.at(-1));
    assertNear(await sweep.number("error"), report.cost, 0.051);
    await sweep.click("back");
    assert.equal(await sweep.state(), "compare");
  }
});

pageTest("the quiz asks before it tells, and keeps the score", lesson, async (page) => {
  const sweep = await figure(page, "sweep");
  const verdicts = [];
  await sweep.goTo(0);
  for (let question = 0; question < 6; question++) {
    await sweep.click("ask");
    assert.match(await sweep.sentence(), /Will this one survive\?/);
    assert.equal(await sweep.count("svg .clash"), 0);
    await sweep.click("answer", "kept");
    verdicts.push(await sweep.state());
    assert.match(await sweep.sentence(), verdicts.at(-1) === "kept" ? /^Right\. Cand/ : /^Not so\. Cand/);
  }
  assert.ok(verdicts.includes("kept") && verdicts.includes("pruned"));
  assert.equal(await sweep.number("right"), verdicts.filter((verdict) => verdict === "kept").length);
  assert.equal(await sweep.number("answered"), 6);
});

pageTest("the hull gives the borders of the paper's Examples 2 and 3, or of a typed sequence", lesson, async (page) => {
  const hull = await figure(page, "hull");
  for (const [first, borders] of [[1, "1, 4, 7"], [3, "3, 4, 7"], [8, "8, 9"], [10, "10"]]) {
    await hull.enter("[name=first]", first);
    assert.equal(await hull.text("borders"), borders);
  }
  await hull.enter("[name=first]", 1);
  await hull.enter("[name=sequence]", "1, 2, 6, 3");
  assert.deepEqual([await hull.text("borders"), await hull.number("highest")], ["1, 2, 3", 4.5]);

  await hull.enter("[name=sequence]", "1 2 <b>x");
  assert.match(await hull.element.$eval(".mistake.on", (node) => node.innerText), /“<b>x” is not a number/);
  await hull.enter("[name=sequence]", "");
  assert.match(await hull.element.$eval(".mistake.on", (node) => node.innerText), /2 to 16 numbers/);
  assert.equal(await hull.text("borders"), "1, 2, 3");
});

pageTest("the tree makes the moves of the paper's Example 4", lesson, async (page) => {
  const tree = await figure(page, "tree");
  assert.equal(await tree.text("paths"), "(1, 4, 7) (3, 4, 7) (8, 9) (10)");
  const moves = [];
  for (let move = 0; move < 7; move++) {
    await tree.click("forward");
    moves.push(`${await tree.state()} ${await tree.text("child")}`);
  }
  assert.deepEqual(moves, ["added 11", "lifted 7", "kept 4", "lifted 9", "lifted 8", "deleted 9", "kept 10"]);
  await tree.click("forward");
  assert.equal(await tree.text("paths"), "(1, 4, 7) (3, 4, 7) (8) (10, 11) (11)");
  await tree.enter("[name=sequence]", "1 2 6 3");
  await tree.goTo((await tree.step()).last);
  assert.equal(await tree.text("paths"), "(1, 2, 3) (3)");
});

pageTest("lifetimes grow with the slope until nothing is pruned, and detrending brings pruning back", lesson, async (page) => {
  const lifetimes = await figure(page, "lifetimes");
  const ratioAfter = async (action) => {
    await action;
    await lifetimes.idle();
    return lifetimes.number("ratio");
  };
  assert.ok((await ratioAfter()) < 0.1);
  assertNear(await ratioAfter(lifetimes.click("preset", "jump=0 noise=1")), 0.06, 0.015);
  assert.equal(await ratioAfter(lifetimes.click("preset", "jump=0 noise=0.01")), 1);
  assert.equal(await lifetimes.state(), "nothing");
  assert.ok((await ratioAfter(lifetimes.click("detrend"))) < 0.15);

  // Without noise the series is known, so the command can run on the same one.
  await lifetimes.click("start-over");
  await lifetimes.enter("[name=noise]", 0);
  await ratioAfter(lifetimes.enter("[name=jump]", 2));
  const steps = [0, 2, -2, 0].flatMap((level) => Array(1000).fill(level));
  const { work } = engine(steps, "--segments", 4, "--method", "interval");
  assert.equal(await lifetimes.number("comparisons"), work.comparisons);
  assert.equal(await lifetimes.number("unpruned"), work.unpruned_comparisons);
});

pageTest("the experiment on length shows progress, can be cancelled, and runs again", lesson, async (page) => {
  const lengths = await figure(page, "by-length");
  await lengths.click("longest", "20");
  await lengths.click("run");
  await page.waitForFunction((bar) => bar.value > 0 && bar.checkVisibility(), {}, await lengths.element.$("progress"));
  await lengths.click("cancel");
  await lengths.idle();
  assert.ok((await lengths.number("length")) < 2 ** 20);

  await lengths.click("longest", "16");
  await lengths.click("run");
  await lengths.idle();
  assert.equal(await lengths.number("length"), 2 ** 16);
  assert.ok((await lengths.number("total")) > 0 && (await lengths.number("total")) < 0.1);
  const labels = await lengths.labels();
  for (const label of ["k=2", "k=3", "k=4", "total", "paper: 0.0007"]) assert.ok(labels.includes(label), label);
});

pageTest("the experiment on segments agrees with the command on other noise", lesson, async (page) => {
  const segments = await figure(page, "by-segments");
  await segments.click("longest", "14");
  await segments.click("run");
  await segments.idle();
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const noise = Array.from({ length: 2 ** 14 }, () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
  const { work } = engine(noise, "--segments", 50, "--method", "interval");
  assertNear(await segments.number("total"), work.comparisons / work.unpruned_comparisons, 0.02);
  const inTotal = await segments.drawing();
  await segments.click("count", "level");
  assert.notEqual(await segments.drawing(), inTotal);
});

const realSeries = [["TEK17.txt", 1], ["dutch_power_demand.txt", 1], ["ann_gun_CentroidA.txt", 1], ["ann_gun_CentroidA.txt", 2]];
const skip = !sharedFile("paper/TEK17.txt") && "STEPFIT_SHARED_DATA does not hold the paper's series";

pageTest("the table of real series holds what the command measures", { ...lesson, skip }, async (page) => {
  const rows = await page.$$eval("#learn-real-data tbody tr", (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  for (const [index, [file, column]] of realSeries.entries()) {
    const { input, work } = engine(sharedFile(`paper/${file}`), "--column", column, "--segments", 20, "--method", "interval");
    const [, points, , ours] = rows[index];
    assert.deepEqual([points, ours], [input.rows.toLocaleString("en"), (work.comparisons / work.unpruned_comparisons).toFixed(3)]);
  }
});

pageTest("a model moves the dividing line and the best cut's cost, but not the bars", lesson, async (page) => {
  const models = await figure(page, "models");
  const [lines, ruledOut] = [new Set(), new Set()];
  for (const model of ["mean", "poisson", "exponential"]) {
    await models.click("model", model);
    const best = engine(models.series, "--segments", 2, "--model", model);
    assert.equal(await models.text("best"), cutsOf(best));
    assertNear(await models.number("least"), best.cost);
    lines.add(await models.number("divide"));
    ruledOut.add(await models.number("ruled-out"));
  }
  assert.deepEqual([lines.size, ruledOut.size], [3, 1]);
});

pageTest("vectors become a cover when they leave no direction open", lesson, async (page) => {
  const cover = await figure(page, "cover");
  assert.deepEqual([await cover.state(), await cover.number("degrees")], ["open", 90]);
  await cover.click("vectors", "3");
  assert.equal(await cover.state(), "cover");
  await cover.drag(2, 0, -160);
  assert.equal(await cover.state(), "open");
  await cover.keys(2, ...Array(9).fill("ArrowDown"));
  assert.equal(await cover.state(), "cover");
});

pageTest("the envelope's winner is the optimum at every point", lesson, async (page) => {
  const envelope = await figure(page, "envelope");
  assert.equal(await envelope.state(), "prunes");
  for (let point = 2; point <= envelope.series.length; point++) {
    await envelope.goTo(2 * point - 3);
    assert.equal(await envelope.number("point"), point);
    assertNear(await envelope.number("error"), leastError(envelope.series.slice(0, point), 2));
  }
  assert.ok((await envelope.text("live")).split(", ").length < envelope.series.length - 1);
});

pageTest("the three searches agree, with the command's counts", lesson, async (page) => {
  const race = await figure(page, "race");
  await race.click("shape", "rising");
  await race.click("length", "5000");
  await race.click("run");
  await race.idle();
  assert.match(await race.sentence(), /The answers agree/);
  const [rising, labels] = [Array.from({ length: 5000 }, (_, index) => index), await race.labels()];
  for (const [name, method] of [["Functional", "functional"], ["Interval", "interval"], ["No pruning", "unpruned"]]) {
    const { cost, work } = engine(rising, "--segments", 4, "--method", method);
    assertNear(await race.number("error"), cost, 0.1);
    assert.equal(labels[labels.indexOf(name) + 1], work.comparisons.toLocaleString("en"));
  }
});

pageTest("UNDERTOW and the optimum are shown on the same series", lesson, async (page) => {
  const patterns = await figure(page, "patterns");
  await patterns.idle();
  // The example is 36 phrases, each of the same four shapes.
  assert.deepEqual([await patterns.number("segments"), await patterns.number("patterns")], [144, 4]);
  assert.ok((await patterns.labels()).includes(`The best ${await patterns.text("segments")} segments`));
  await patterns.click("forward");
  assert.equal(await patterns.number("first"), 31);

  await patterns.click("example", "four-levels");
  await patterns.idle();
  assert.equal(await patterns.count("svg .fit"), 4);
  assertNear(await patterns.number("error"), 4000, 300);
});
