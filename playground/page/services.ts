// What the worker does for the libraries while they answer one request: see ../host.hpp.
import { Inflate, zipSync } from "fflate";
import { type Drawn, type PdfJob, type PdfLimits, type Trouble } from "./protocol";

export type Service =
  | { want: "file"; index: number }
  | { want: "inflated"; size: number }
  | { want: "pages"; limits: PdfLimits }
  | { want: "save"; path: string };

declare const FileReaderSync: new () => { readAsArrayBuffer(file: Blob): ArrayBuffer };

const NOTHING = new Uint8Array();
const areSame = (one: Uint8Array, other: Uint8Array) => one.length === other.length && one.every((byte, at) => byte === other[at]);

/** Deflate packs at most a thousand bytes into one, so this much input cannot give much more than was stated. */
const BLOCK = 4096;

/** It throws as soon as there is more than `size`. */
function inflated(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((part) => {
    bytes.set(part, filled);
    filled += part.length;
  });
  for (let at = 0; at < packed.length; at += BLOCK) stream.push(packed.subarray(at, at + BLOCK), at + BLOCK >= packed.length);
  return bytes.subarray(0, filled);
}

export class Services {
  private readonly pdfs: (PdfJob & { drawn?: Drawn })[] = [];
  private readonly saved = new Map<string, Uint8Array<ArrayBuffer>>();

  constructor(private readonly files: File[]) {}

  /** `bytes` lie in the libraries' memory, so what is kept must be copied. */
  serve(service: Service, bytes: Uint8Array): Uint8Array | Trouble {
    try {
      return this.answerTo(service, bytes);
    } catch {
      return service.want === "file" ? "file_gone" : "zip_damaged";
    }
  }

  /** pdf.js is asynchronous and the libraries cannot wait. So they are asked again if this reads any PDF. */
  async readWantedPdfs(read: (job: PdfJob) => Promise<Drawn>): Promise<boolean> {
    const wanted = this.pdfs.filter((pdf) => !pdf.drawn);
    for (const pdf of wanted) pdf.drawn = await read(pdf);
    return wanted.length > 0;
  }

  /** The one file that was saved with no path, or else a zip of all. */
  get download(): Blob | undefined {
    if (this.saved.size === 0) return undefined;
    return new Blob([this.saved.get("") ?? (zipSync(Object.fromEntries(this.saved)) as Uint8Array<ArrayBuffer>)]);
  }

  private answerTo(service: Service, bytes: Uint8Array): Uint8Array | Trouble {
    switch (service.want) {
      case "file":
        return new Uint8Array(new FileReaderSync().readAsArrayBuffer(this.files[service.index]));
      case "inflated":
        return inflated(bytes, service.size);
      case "pages": {
        const known = this.pdfs.find((pdf) => areSame(pdf.bytes, bytes));
        if (!known) this.pdfs.push({ bytes: bytes.slice(), limits: service.limits });
        return known?.drawn ?? "pdf_not_yet";
      }
      case "save":
        this.saved.set(service.path, bytes.slice());
        return NOTHING;
    }
  }
}
