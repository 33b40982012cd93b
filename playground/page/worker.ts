// The WebAssembly module, off the page's thread.
import type { FromWorker, ToWorker } from "./protocol";

interface Libraries {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(address: number): void;
  addFunction(callback: (address: number, size: number) => void, signature: "vii"): number;
  ccall(name: "kmachine_answer", result: "string", types: string[], values: (string | number)[]): string;
}

/** Emscripten's loader, which the build puts before this script. */
declare function Module(options: { wasmBinary: ArrayBuffer }): Promise<Libraries>;

const post = (message: FromWorker) => postMessage(message);

async function load(packedModule: string) {
  const packed = Uint8Array.from(atob(packedModule), (byte) => byte.charCodeAt(0));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const libraries = await Module({ wasmBinary: await new Response(unpacked).arrayBuffer() });

  let line = "";
  const flush = () => {
    if (line) post({ output: line });
    line = "";
  };
  const output = libraries.addFunction((address, size) => {
    line += new TextDecoder().decode(libraries.HEAPU8.subarray(address, address + size));
    if (line.endsWith("\n")) flush();
  }, "vii");

  return (request: string, bytes: Uint8Array) => {
    const address = libraries._malloc(bytes.length + 1);
    libraries.HEAPU8.set(bytes, address);
    const types = ["string", "number", "number", "number"];
    const reply = libraries.ccall("kmachine_answer", "string", types, [request, address, bytes.length, output]);
    libraries._free(address);
    flush();
    return reply;
  };
}

let loading: ReturnType<typeof load>;

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ("packedModule" in data) {
    loading = load(data.packedModule);
    return;
  }
  try {
    post({ reply: (await loading)(data.request, data.bytes) });
  } catch (error) {
    post({ crash: String(error) });
  }
};
