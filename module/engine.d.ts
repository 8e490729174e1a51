// The exports of src/module.rs, as wasm-bindgen wraps them. The build writes engine.js.
export default function load(source: { module_or_path: URL | Uint8Array }): Promise<unknown>;
export function analyse_values(values: Float64Array, settings: string): string;
export function analyse_file(bytes: Uint8Array, settings: string, readOptions: string): string;
export function analyse_each(bytes: Uint8Array, settings: string, readOptions: string): string;
