import { addressOfScript, embedded, unpacked } from "../packed";
import type { Drawn, PdfJob } from "../protocol";

/** pdf.js is unpacked when the first PDF comes. */
let address: Promise<string> | undefined;

/** Reads one PDF at a time in a worker of its own, so that ending a bad one loses nothing else. */
export class PdfReader {
  private worker: Promise<Worker> | undefined;
  private timer = 0;

  /** It never settles if the reader is closed first. */
  async read(job: PdfJob): Promise<Drawn> {
    address ??= unpacked(embedded("pdf-worker")).then(addressOfScript);
    const starting = (this.worker ??= address.then((script) => new Worker(script)));
    const worker = await starting;
    return new Promise((resolve) => {
      if (this.worker !== starting) return;
      const finish = (drawn: Drawn) => {
        clearTimeout(this.timer);
        if (typeof drawn === "string") this.close();
        resolve(drawn);
      };
      this.timer = window.setTimeout(() => finish("pdf_too_slow"), job.limits.seconds * 1000);
      worker.onerror = (event) => {
        event.preventDefault();
        finish("pdf_unsupported");
      };
      // pdf.js sends a greeting of its own.
      worker.onmessage = ({ data }: MessageEvent<{ drawn?: Drawn }>) => data.drawn && finish(data.drawn);
      worker.postMessage(job);
    });
  }

  close(): void {
    clearTimeout(this.timer);
    void this.worker?.then((worker) => worker.terminate());
    this.worker = undefined;
  }
}
