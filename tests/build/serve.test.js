// Runs scripts/serve as a user would.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { test } from "node:test";

const root = path.join(import.meta.dirname, "../..");

test("the server gives the page, and after an edit the new page", async (t) => {
  const server = spawn("bash", ["scripts/serve", "--port", "0"], { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => server.kill());
  const { value: line } = await readline.createInterface(server.stdout)[Symbol.asyncIterator]().next();
  const [url] = line.match(/http:\S+/);
  const page = async () => (await fetch(url)).text();

  const [module] = (await page()).match(/stepfit-\w+\.wasm/) ?? assert.fail("the page names no module");
  const response = await fetch(url + module);
  assert.equal(response.headers.get("content-type"), "application/wasm");
  assert.ok(WebAssembly.validate(await response.arrayBuffer()));
  assert.equal((await fetch(`${url}..%2Findex.html`)).status, 404);

  const edit = path.join(root, "www/learn/edited-by-a-test.html");
  try {
    fs.writeFileSync(edit, "<p>A new paragraph</p>");
    assert.ok((await page()).includes("A new paragraph"));
    fs.writeFileSync(edit, "<!-- pack: www/missing.html -->");
    assert.match(await page(), /^The build failed/);
  } finally {
    fs.rmSync(edit);
  }
  const restored = await page();
  assert.ok(restored.includes(module) && !restored.includes("A new paragraph"));
});

test("a wrong option is refused before anything is built", () => {
  const { status, stderr } = spawnSync("bash", ["scripts/serve", "--prot", "80"], { cwd: root, encoding: "utf8" });
  assert.equal(status, 1);
  assert.match(stderr, /^error: usage/);
});
