// Works the lesson's figures, and asks the command for the numbers that they should show.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { root } from "./browser.js";

let command;

/** The command's JSON report on a file, or on an array of values. */
export function engine(input, ...options) {
  if (!command) {
    // The Rust tests build this same command. `cargo build` would compile the crate once more.
    const built = execFileSync("cargo", ["test", "--quiet", "--no-run", "--test", "engine", "--message-format", "json"], { cwd: root, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
    command = path.resolve(built.trim().split("\n").map((line) => JSON.parse(line)).find((message) => message.target?.kind[0] === "bin").executable);
  }
  const [file, text] = Array.isArray(input) ? ["-", `value\n${input.join("\n")}\n`] : [input, ""];
  const output = execFileSync(command, [file, "--format", "json", ...options.map(String)], { input: text, encoding: "utf8", stdio: "pipe" });
  return JSON.parse(output);
}

/** The least cost of `values` in `segments` segments. */
export const leastCost = (values, segments) => engine(values, "--segments", segments).cost;

/** The cost with one cut just before a point, which counts from 1. */
export const costOfCut = (values, point) => leastCost(values.slice(0, point - 1), 1) + leastCost(values.slice(point - 1), 1);

/** The first point of every segment but the first, as the lesson lists them. */
export const cutsOf = (report) => report.segments.slice(1).map((segment) => segment.start).join(", ");

export function assertNear(actual, expected, tolerance = 0.0051) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

/** Scrolls a figure into view, and returns the means to work it. */
export async function figure(page, kind) {
  const selector = `figure[data-figure="${kind}"]`;
  const element = await page.$(selector);
  await element.scrollIntoView();
  await element.waitForSelector("svg");
  const centre = async (index) => {
    const box = await (await element.$$(".handle"))[index].boundingBox();
    return [box.x + box.width / 2, box.y + box.height / 2];
  };
  const self = {
    selector,
    element,
    centre,
    series: await element.evaluate((node) => {
      const own = node.dataset.series;
      return (own === "example" ? document.getElementById("learn-example").textContent : own)?.split(" ").map(Number);
    }),
    text: (name) => element.$eval(`[data-value="${name}"]`, (node) => node.textContent.replaceAll("\u2060", "")),
    number: async (name) => Number((await self.text(name)).replaceAll(",", "")),
    /** The state whose sentence is showing. */
    state: () => element.$eval(".say > p.on", (node) => node.dataset.when),
    sentence: () => element.$eval(".say > p.on", (node) => node.innerText),
    labels: () => element.$$eval("svg text", (nodes) => nodes.map((node) => node.textContent)),
    count: async (marks) => (await element.$$(marks)).length,
    drawing: () => element.$eval("svg", (node) => node.innerHTML),
    litLines: () => element.$$eval(".code li", (lines) => lines.flatMap((line, index) => (line.matches(".on") ? [index + 1] : []))),
    step: () => element.$eval("[data-scrub]", (input) => ({ now: Number(input.value), last: Number(input.max) })),
    idle: () => page.waitForSelector(`${selector}[aria-busy="false"]`),
    /** Clicks a button, a radio button or a box. */
    async click(name, value) {
      const matches = await element.$$(`[name="${name}"]${value ? `[value*="${value}"]` : ""}`);
      for (const control of matches) if (await control.isVisible()) return control.click();
      assert.fail(`${kind} shows no ${name} ${value ?? ""}`);
    },
    /** Sets a slider or a text box. */
    enter: (control, value) =>
      element.$eval(control, (input, entered) => {
        input.value = entered;
        input.dispatchEvent(new Event("input", { bubbles: true }));
      }, value),
    goTo: (step) => self.enter("[data-scrub]", step),
    handleValue: async (index) => (await element.$$(".handle"))[index].evaluate((node) => Number(node.ariaValueNow)),
    async keys(index, ...keys) {
      await (await element.$$(".handle"))[index].focus();
      for (const key of keys) await page.keyboard.press(key);
    },
    async drag(index, across, down) {
      const [x, y] = await centre(index);
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + across, y + down, { steps: 4 });
      await page.mouse.up();
    },
  };
  return self;
}
