// The WebAssembly module, off the page's thread.
import { unpacked } from "./packed";
import { type Drawn, type FromWorker, type PdfJob, type ToWorker, TROUBLES } from "./protocol";
import { Services } from "./services";

interface Libraries {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(address: number): void;
  addFunction(callback: (...numbers: number[]) => number | void, signature: string): number;
  ccall(name: "kmachine_answer", result: "string", types: string[], values: (string | number)[]): string;
}

/** Emscripten's loader, which the build puts before this script. */
declare function Module(options: { wasmBinary: ArrayBuffer }): Promise<Libraries>;

const post = (message: FromWorker) => postMessage(message);

async function load(packedModule: string) {
  const libraries = await Module({ wasmBinary: await unpacked(packedModule) });
  const bytesAt = (address: number, size: number) => libraries.HEAPU8.subarray(address, address + size);
  const textAt = (address: number, size: number) => new TextDecoder().decode(bytesAt(address, size));

  let line = "";
  const flush = () => {
    if (line) post({ output: line });
    line = "";
  };
  const output = libraries.addFunction((address, size) => {
    line += textAt(address, size);
    if (line.endsWith("\n")) flush();
  }, "vii");

  let services: Services;
  let served: Uint8Array = new Uint8Array();
  const serve = libraries.addFunction((service, serviceSize, address, size) => {
    const answer = services.serve(JSON.parse(textAt(service, serviceSize)), bytesAt(address, size));
    if (typeof answer === "string") return -1 - TROUBLES.indexOf(answer);
    served = answer;
    return answer.length;
  }, "iiiii");
  const collect = libraries.addFunction((address) => {
    libraries.HEAPU8.set(served, address);
    served = new Uint8Array();
  }, "vi");

  return (request: string, bytes: Uint8Array, servicesOfRequest: Services) => {
    services = servicesOfRequest;
    const address = libraries._malloc(bytes.length + 1);
    libraries.HEAPU8.set(bytes, address);
    const numbers = [address, bytes.length, output, serve, collect];
    const reply = libraries.ccall("kmachine_answer", "string", ["string", ...numbers.map(() => "number")], [request, ...numbers]);
    libraries._free(address);
    flush();
    return reply;
  };
}

let loading: ReturnType<typeof load>;
/** The libraries read these by their positions, in this request or in a later one. */
let files: File[] = [];
let takeDrawn: (drawn: Drawn) => void;

function readPdf({ bytes, limits }: PdfJob): Promise<Drawn> {
  post({ pdf: { bytes, limits } });
  return new Promise((resolve) => (takeDrawn = resolve));
}

onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if ("packedModule" in data) return void (loading = load(data.packedModule));
  if ("drawn" in data) return takeDrawn(data.drawn);
  try {
    const answer = await loading;
    files = data.files ?? files;
    const services = new Services(files);
    let reply;
    do reply = answer(data.request, data.bytes, services);
    while (await services.readWantedPdfs(readPdf));
    post({ reply, download: services.download });
  } catch (error) {
    post({ crash: String(error) });
  }
};
