// Compiles the WebAssembly module once, and starts it in the page and in each worker.
// The glue is a classic script and the worker a blob, since a page opened from file:// may load
// neither modules nor worker files.
"use strict";

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} message */
function showFatal(message) {
  byId("fatal-message").textContent = message;
  byId("fatal").hidden = false;
  byId("fatal").scrollIntoView({ block: "nearest" });
}

/** @param {string} message */
function refuseToStart(message) {
  byId("analyse").hidden = true;
  showFatal(message);
}

/** @param {unknown} error */
function reportPanic(error) {
  if (error instanceof WebAssembly.RuntimeError) {
    showFatal("stepfit met an internal error. Reloading keeps the settings; drop your file again.");
  }
}

/** The site keeps the module beside the page; the single file holds it in base64. */
async function storedModule() {
  const holder = byId("module");
  if (holder.dataset.src) {
    const response = await fetch(holder.dataset.src);
    if (!response.ok) throw new Error(`${holder.dataset.src} gave status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  }
  const text = atob(holder.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The first byte tells a plain module from one packed with gzip or xz. */
async function moduleBytes() {
  const stored = await storedModule();
  if (stored[0] === 0) return stored;
  const packed = new Blob([stored]).stream();
  const unpacked = stored[0] === 0x1f
    ? packed.pipeThrough(new DecompressionStream("gzip"))
    : new window["xz-decompress"].XzReadableStream(packed);
  return new Response(unpacked).arrayBuffer();
}

/** Runs in each worker, after the glue. Its first message is the compiled module. */
function workerMain() {
  self.onmessage = ({ data: module }) => {
    self.onmessage = null;
    wasm_bindgen({ module_or_path: module }).then(() => wasm_bindgen.serve_jobs()).catch(reportError);
  };
}

async function start() {
  byId("fatal-reload").onclick = () => location.reload();
  if (typeof WebAssembly !== "object") {
    return refuseToStart("stepfit needs WebAssembly, which this browser lacks or has switched off.");
  }
  addEventListener("error", ({ error }) => reportPanic(error));
  addEventListener("unhandledrejection", ({ reason }) => reportPanic(reason));
  try {
    const module = await WebAssembly.compile(await moduleBytes());
    await wasm_bindgen({ module_or_path: module });
    const source = `${byId("glue").textContent}\n(${workerMain})();`;
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    wasm_bindgen.start_page(() => {
      const worker = new Worker(url);
      worker.postMessage(module);
      return worker;
    });
  } catch (error) {
    const advice = "It needs a browser from 2023 or later, with WebAssembly and its vector instructions.";
    refuseToStart(`stepfit could not start (${error}). ${error instanceof WebAssembly.CompileError ? advice : ""}`);
  }
}

start();
