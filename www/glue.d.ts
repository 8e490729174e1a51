// What the glue that wasm-bindgen writes gives the loader. The exports are in src/web/mod.rs.
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  start_page(spawnWorker: () => Worker): void;
  serve_jobs(): void;
};

// Only the published page has this.
interface Window {
  "xz-decompress": { XzReadableStream: new (packed: ReadableStream) => ReadableStream };
}
