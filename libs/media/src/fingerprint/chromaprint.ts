import { randomFillSync } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { z } from 'zod';

/** What Chromaprint works at. Audio at this rate needs no resampling. */
export const SAMPLE_RATE = 11_025;
const DEFAULT_ALGORITHM = 1;
const PAGE = 65_536;

// TypeScript declares WebAssembly only for browsers.
declare const WebAssembly: {
  Memory: new () => { buffer: ArrayBuffer; grow(pages: number): number };
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object, imports: object): Promise<{ exports: unknown }>;
};

const Call = z.custom<(...parameters: number[]) => number>((value) => typeof value === 'function');
const Exports = z.object({
  memory: z.instanceof(WebAssembly.Memory),
  __wasm_call_ctors: Call,
  malloc: Call,
  chromaprint_new: Call,
  chromaprint_start: Call,
  chromaprint_feed: Call,
  chromaprint_finish: Call,
  chromaprint_get_raw_fingerprint: Call,
});

let compiled: Promise<object> | undefined;

/** Chromaprint's items for mono audio: about eight a second, of 32 bits each. */
export async function chromaprint(samples: Int16Array): Promise<Uint32Array> {
  // Each call has an instance of its own, so nothing needs freeing.
  const library = await instantiate();
  const [input, result] = [library.malloc(samples.byteLength), library.malloc(8)];
  new Int16Array(library.memory.buffer, input, samples.length).set(samples);

  const context = library.chromaprint_new(DEFAULT_ALGORITHM);
  const succeeded =
    library.chromaprint_start(context, SAMPLE_RATE, 1) &&
    library.chromaprint_feed(context, input, samples.length) &&
    library.chromaprint_finish(context) &&
    library.chromaprint_get_raw_fingerprint(context, result, result + 4);
  if (!succeeded) throw new Error('Chromaprint refused the audio.');
  const [items = 0, count = 0] = new Uint32Array(library.memory.buffer, result, 2);
  return new Uint32Array(library.memory.buffer, items, count).slice();
}

/** The package's own loader runs only in a browser, so this gives its WebAssembly the little that it imports. */
async function instantiate() {
  const path = createRequire(import.meta.url).resolve('@unimusic/chromaprint/dist/chromaprint.wasm');
  const module = await (compiled ??= readFile(path).then((bytes) => WebAssembly.compile(bytes)));
  const abort = () => {
    throw new Error('Chromaprint aborted.');
  };
  const provided: Record<string, (...parameters: number[]) => unknown> = {
    emscripten_resize_heap: (bytes = 0): boolean =>
      library.memory.grow(Math.ceil((bytes - library.memory.buffer.byteLength) / PAGE)) > 0,
    emscripten_date_now: Date.now,
    emscripten_get_now: Date.now,
    random_get: (at, length): void => void randomFillSync(new Uint8Array(library.memory.buffer, at, length)),
    environ_sizes_get: () => 0,
    environ_get: () => 0,
  };
  const imports = new Proxy(provided, { get: (known, name) => known[String(name)] ?? abort });
  const instance = await WebAssembly.instantiate(module, { env: imports, wasi_snapshot_preview1: imports });
  const library = Exports.parse(instance.exports);
  library.__wasm_call_ctors();
  return library;
}
