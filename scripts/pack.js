// Trunk's post-build hook. It fills the `<!-- pack: ... -->` marks of index.html, and writes the
// site (index.html and one .wasm) and the single file (stepfit.html), each with its own policy.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

const root = path.join(import.meta.dirname, "..");
const stage = process.env.TRUNK_STAGING_DIR ?? "";
const release = process.env.TRUNK_PROFILE === "release";

/** @param {string | Buffer} contents */
const sha256 = (contents) => createHash("sha256").update(contents).digest();

/**
 * Reads a file that Trunk made, and takes it out of the site.
 * @param {string} name
 */
function take(name) {
  const contents = fs.readFileSync(path.join(stage, name));
  fs.rmSync(path.join(stage, name));
  return contents;
}

/**
 * The text of a file, or of every file that matches a `*.ext` pattern, in the order of their names.
 * @param {string} pattern
 */
function include(pattern) {
  const folder = path.join(root, path.dirname(pattern));
  const name = path.basename(pattern);
  const text = (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .filter((file) => (name.startsWith("*") ? file.endsWith(name.slice(1)) : file === name))
    .sort()
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8"))
    .join("\n");
  return pattern.endsWith(".css") ? `<style>\n${text}</style>` : text;
}

/**
 * Only the page's own scripts may run, and nothing may be sent anywhere. Workers made from a blob
 * inherit the policy.
 * @param {string[]} scripts
 * @param {string} connect
 */
function policy(scripts, connect) {
  const hashes = scripts.map((script) => `'sha256-${sha256(script).toString("base64")}'`);
  const rules = [
    "default-src 'none'",
    `script-src ${hashes.join(" ")} 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${rules.join("; ")}">`;
}

/**
 * @param {string} template
 * @param {string} glue
 * @param {string} module the element that holds or names the WebAssembly module
 * @param {string} connect where the page may fetch from
 */
function page(template, glue, module, connect) {
  // A browser hashes a script after it has made its line ends uniform.
  const loader = include("www/loader.js").replaceAll("\r\n", "\n");
  return template.replace(/<!-- pack: (\S+) -->/g, (_, mark) => {
    if (mark === "policy") return policy([glue, loader], connect);
    if (mark === "scripts") return `${module}\n<script id="glue">${glue}</script>\n<script>${loader}</script>`;
    return include(mark);
  });
}

if (release) {
  const wasm = path.join(stage, "stepfit-page_bg.wasm");
  const optimiser = path.join(root, "node_modules/binaryen/bin/wasm-opt");
  execFileSync(process.execPath, [optimiser, "-Oz", "--strip-producers", wasm, "-o", wasm], { stdio: "inherit" });
}

const template = take("index.html").toString();
const glue = take("stepfit-page.js").toString();
const wasm = take("stepfit-page_bg.wasm");

// The name changes with the contents, so a cached module never meets newer glue.
const wasmName = `stepfit-${sha256(wasm).toString("hex").slice(0, 12)}.wasm`;
const linked = `<script id="module" type="application/wasm" data-src="${wasmName}"></script>`;
fs.writeFileSync(path.join(stage, wasmName), wasm);
fs.writeFileSync(path.join(stage, "index.html"), page(template, glue, linked, "'self'"));

const packed = gzipSync(wasm, { level: release ? 9 : 1 }).toString("base64");
const embedded = `<script id="module" type="application/octet-stream">${packed}</script>`;
const withoutDownload = template.replace(/<p id="offline-copy">.*<\/p>/, "");
fs.writeFileSync(path.join(stage, "stepfit.html"), page(withoutDownload, glue, embedded, "'none'"));
