// What all of the lesson's figures share: links, resets, input, laziness and presentation mode.
import assert from "node:assert/strict";
import axe from "axe-core";
import { firefox, pageTest, text } from "./harness.js";
import { figure } from "./learn.js";

const lesson = { hash: "#learn" };
const kinds = (page, selector = "#learn figure") => page.$$eval(selector, (all) => all.map((node) => node.dataset.figure));
const topOf = (page, selector) => page.$eval(selector, (node) => Math.round(node.getBoundingClientRect().top));
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

pageTest("a chapter's link opens it, and only figures in view are drawn", { hash: "#learn-algorithm" }, async (page) => {
  await page.waitForSelector('[data-figure="sweep"] svg');
  assert.ok(Math.abs(await topOf(page, "#learn-algorithm")) <= 2);
  assert.deepEqual(await kinds(page, "#learn figure:has(svg)"), ["sweep"]);

  const links = await page.$$eval("#learn .opening nav a", (all) => all.map((link) => link.hash));
  assert.deepEqual(links, await page.$$eval("#learn section", (all) => all.map((section) => `#${section.id}`)));
  await page.click('.opening a[href="#learn-idea"]');
  await page.waitForSelector('[data-figure="handover"] svg');
  assert.ok(Math.abs(await topOf(page, "#learn-idea")) <= 2);
});

for (const width of [1280, 360]) {
  pageTest(`at ${width} pixels every figure fills the room kept for it, and its sentence has no gap`, { ...lesson, width }, async (page) => {
    for (const kind of await kinds(page)) {
      const { element, idle } = await figure(page, kind);
      await idle();
      const seen = await element.evaluate((node) => ({
        kept: parseFloat(getComputedStyle(node.querySelector(".stage")).minHeight),
        drawn: node.querySelector("svg").getBoundingClientRect().height,
        sentences: node.querySelectorAll(".say > p.on").length,
        gaps: [...node.querySelectorAll(".say > p.on [data-value]:empty:not(.lines)")].filter((gap) => gap.checkVisibility()).length,
        trouble: node.querySelector(".trouble").textContent,
      }));
      assert.ok(Math.abs(seen.kept - seen.drawn) < 1, `${kind}: ${seen.kept} kept, ${seen.drawn} drawn`);
      assert.deepEqual([seen.sentences, seen.gaps, seen.trouble], [1, 0, ""], kind);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  });
}

pageTest("Reset undoes whatever was done to a figure", lesson, async (page) => {
  for (const kind of await kinds(page, "#learn section figure")) {
    const live = await figure(page, kind);
    await live.idle();
    const opening = await live.drawing();
    if (await live.count(".handle")) await live.keys(0, "ArrowDown", "ArrowDown");
    else if (await live.count("[name=run]")) await live.click("run");
    else await live.enter("input[type=range]", 4);
    await page.waitForFunction((node, before) => node.querySelector("svg").innerHTML !== before, {}, live.element, opening);
    await live.click("start-over");
    await live.idle();
    assert.ok((await live.drawing()) === opening, kind);
  }
});

pageTest("the mouse drags a cut, which stops short of its neighbour", lesson, async (page) => {
  const cuts = await figure(page, "cuts");
  await cuts.drag(0, 400, 0);
  assert.equal(await cuts.handleValue(0), (await cuts.handleValue(1)) - 1);
});

pageTest("a finger drags a cut and a point without scrolling", { ...lesson, width: 360, skip: firefox && "Firefox cannot emulate touch" }, async (page) => {
  const fans = await figure(page, "fans");
  const scrolled = await topOf(page, fans.selector);
  for (const [handle, across, down] of [[0, -90, 0], [2, 0, 130]]) {
    const [before, [x, centre]] = [await fans.handleValue(handle), await fans.centre(handle)];
    // The cut is taken by its knob.
    const y = handle === 0 ? centre - 190 : centre;
    await page.touchscreen.touchStart(x, y);
    for (const share of [0.5, 1]) await page.touchscreen.touchMove(x + across * share, y + down * share);
    await page.touchscreen.touchEnd();
    assert.ok(Math.abs((await fans.handleValue(handle)) - before) >= 3);
  }
  assert.equal(await topOf(page, fans.selector), scrolled);
});

pageTest("the keyboard reaches every point through one tab stop", lesson, async (page) => {
  const fans = await figure(page, "fans");
  await fans.keys(0, "Tab", "ArrowRight", "ArrowRight", "ArrowUp");
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Point 3");
  assert.equal(await fans.handleValue(3), fans.series[2] + 0.25);
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.name), "back");
});

pageTest("Play steps on until its figure leaves the view", lesson, async (page) => {
  const sweep = await figure(page, "sweep");
  await sweep.click("play");
  await page.waitForFunction((input) => input.value >= 3, {}, await sweep.element.$("[data-scrub]"));
  await figure(page, "cuts");
  await page.waitForSelector(`${sweep.selector}:not(.playing)`);
  const stopped = await sweep.step();
  await pause(1000);
  assert.deepEqual(await sweep.step(), stopped);
});

pageTest("with reduced motion, nothing glides and Play is slow", { ...lesson, reducedMotion: true, skip: firefox && "Firefox cannot emulate it" }, async (page) => {
  const sweep = await figure(page, "sweep");
  assert.equal(await sweep.element.$eval(".code li", (line) => getComputedStyle(line).transitionDuration), "0s");
  const delays = await sweep.element.evaluate(async (node) => {
    const [asked, setTimer] = [[], window.setTimeout];
    window.setTimeout = (action, delay) => (asked.push(delay), setTimer(action, delay));
    node.querySelector("[name=play]").click();
    await new Promise((resolve) => setTimer(resolve, 0));
    return asked;
  });
  assert.equal(Math.max(...delays), 2000);
});

for (const [width, height] of [[1920, 1080], [1024, 768]]) {
  pageTest(`a ${width} by ${height} projector shows each figure alone and whole`, { ...lesson, width, height }, async (page) => {
    const all = await kinds(page, "#learn :is(figure, .moral)");
    await page.click(".opening > p > [data-present]");
    for (const [index, kind] of all.entries()) {
      await page.waitForSelector(kind ? `.presented[data-figure="${kind}"] svg` : ".moral.presented svg");
      assert.equal(await text(page, "#learn-slide"), `${index + 1} / ${all.length}`);
      const shown = await page.$$eval("#learn :is(figure, .moral)", (figures) => figures.filter((node) => getComputedStyle(node).visibility === "visible").length);
      assert.equal(shown, 1);
      await page.waitForFunction(() => {
        const node = document.querySelector(".presented");
        return node.scrollHeight <= node.clientHeight && node.scrollWidth <= node.clientWidth;
      }, { timeout: 10_000 }).catch(() => assert.fail(`${kind} does not fit`));
      await page.keyboard.press("ArrowRight");
    }
  });
}

pageTest("a presented figure is larger, still works, and Escape returns to it", { ...lesson, width: 1920, height: 1080 }, async (page) => {
  const forever = await figure(page, "forever");
  const heightNow = () => forever.element.$eval(".stage", (node) => node.clientHeight);
  const inText = await heightNow();
  await (await forever.element.$("[data-present]")).click();
  assert.ok((await heightNow()) > 1.5 * inText);
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
  assert.equal(await forever.state(), "fatal");
  await forever.drag(0, 0, 400);
  assert.equal(await forever.handleValue(0), 0);
  await page.waitForFunction(() => document.activeElement.matches("figure"));
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await kinds(page, ".presented"), ["fans"]);
  await page.keyboard.press("Escape");
  assert.deepEqual(await kinds(page, ".presented"), []);
  const top = await topOf(page, '[data-figure="fans"]');
  assert.ok(top >= 0 && top < 540, `the figure is at ${top}`);
});

pageTest("a clicker steps through a figure, moves on to the rule, and comes back", lesson, async (page) => {
  const forever = await figure(page, "forever");
  await (await forever.element.$("[data-present]")).click();
  const { last } = await forever.step();
  for (let step = 1; step <= last; step++) {
    await page.keyboard.press("PageDown");
    assert.equal((await forever.step()).now, step);
  }
  await page.keyboard.press("PageDown");
  assert.match(await text(page, ".presented"), /^The pruning rule/);
  for (const key of ["PageUp", "PageUp"]) await page.keyboard.press(key);
  assert.deepEqual([await kinds(page, ".presented"), (await forever.step()).now], [["forever"], last - 1]);
});

pageTest("the first screen holds a figure that moves by itself, and leaves the address alone", { ...lesson, width: 1366, height: 768 }, async (page) => {
  await page.waitForFunction(() => document.querySelector('[data-figure="opening"] [data-scrub]').value >= 2);
  assert.ok(await page.$eval('[data-figure="opening"]', (node) => node.getBoundingClientRect().bottom <= innerHeight));
  assert.equal(await page.evaluate(() => location.hash), "#learn");
});

pageTest("the address holds a series and a step through a reload", { hash: "#learn-algorithm?series=2,0,1,2" }, async (page) => {
  const sweep = await figure(page, "sweep");
  assert.equal(await sweep.element.$eval("[name=series]", (input) => input.value), "2 0 1 2");
  await sweep.enter("[name=series]", "2, 0, 1, 2.5, -1");
  await sweep.enter("[name=k]", 3);
  await sweep.goTo(5);
  await page.waitForFunction(() => location.hash === "#learn-algorithm?series=2,0,1,2.5,-1&k=3&step=5");
  const before = [await sweep.drawing(), await sweep.sentence()];
  await page.reload();
  await page.waitForSelector(`${sweep.selector} svg`);
  assert.ok(Math.abs(await topOf(page, sweep.selector)) < 40);
  const again = await figure(page, "sweep");
  assert.deepEqual([await again.drawing(), await again.sentence()], before);
});

pageTest("the text's links open the moments that it describes", lesson, async (page) => {
  for (const [link, kind, sentence] of [
    ["5", "sweep", /At point 5, candidate 5 is pruned.* touch/s],
    ["6", "sweep", /At point 8, candidate 6 is pruned/],
    ["9", "sweep", /At point 12, candidate 9 survives/],
    ["candidate 7 in the pass", "sweep", /Candidate 7 is born.* back to point 4, average 2, 4, 3\./],
    ["from nothing", "tree", /bare root/],
    ["Watch it happen", "tree", /Point 7 is about to arrive/],
    ["candidate 7 was born", "sweep", /Candidate 7 is born.* 2 to 4/],
    ["Examples 2 and 3", "strings", /borders are 3, 4, 7 and 1, 4, 7/],
    ["Example 4", "tree", /1→4→7; 3→4→7; 8→9; 10\./],
  ]) {
    await page.$$eval("#learn section a:not(h2 a)", (all, words) => new Promise((resolve) => {
      addEventListener("hashchange", resolve, { once: true });
      all.find((node) => node.textContent.startsWith(words)).click();
    }).then(() => {}), link);
    assert.match((await (await figure(page, kind)).sentence()).replaceAll("\u2060", ""), sentence);
  }
});

pageTest("a link leads to its figure a second time too", { hash: "#learn-tree?point=7" }, async (page) => {
  const { selector } = await figure(page, "tree");
  await figure(page, "cuts");
  await page.$eval('a[href="#learn-tree?point=7"]', (link) => link.click());
  assert.ok(Math.abs(await topOf(page, selector)) < 40);
});

pageTest("every chapter's link of the first release still opens its chapter", lesson, async (page) => {
  for (const chapter of ["patterns", "problem", "program", "idea", "algorithm", "borders", "lifetimes", "savings", "beyond"]) {
    await page.evaluate((hash) => (location.hash = hash), `#learn-${chapter}`);
    await page.waitForSelector(`#learn-${chapter} figure svg`);
    assert.ok(Math.abs(await topOf(page, `#learn-${chapter}`)) <= 2, chapter);
  }
});

pageTest("on a phone the pseudocode is one column", { ...lesson, width: 360 }, async (page) => {
  for (const kind of ["sweep", "tree"]) {
    const { element } = await figure(page, kind);
    const lefts = await element.$$eval(".code li", (lines) => lines.map((line) => line.getBoundingClientRect().left));
    assert.equal(new Set(lefts).size, 1);
  }
});

pageTest("a figure keeps its state across a visit to Analyse", lesson, async (page) => {
  const lifetimes = await figure(page, "lifetimes");
  await lifetimes.enter("[name=jump]", 2);
  await page.evaluate(() => (location.hash = "#analyse"));
  await lifetimes.idle();
  await page.evaluate(() => (location.hash = "#learn-lifetimes"));
  await page.waitForSelector(`${lifetimes.selector} svg rect`, { visible: true });
  assert.equal(await lifetimes.number("jump"), 2);
});

for (const dark of [false, true]) {
  pageTest(`axe finds no fault in the ${dark ? "dark" : "light"} lesson`, { ...lesson, dark }, async (page) => {
    for (const kind of await kinds(page)) await figure(page, kind);
    await page.evaluate(axe.source);
    const faults = await page.evaluate(async () => (await window.axe.run("#learn")).violations.map((fault) => `${fault.id}: ${fault.nodes[0].html}`));
    assert.deepEqual(faults, []);
  });
}
