import type { Picked } from "./files";
import { addressOfScript, embedded } from "./packed";
import { PdfReader } from "./pdf/reader";
import type { FromWorker, Listing, Mishap, Problem, Questions, ToWorker } from "./protocol";
import type { Words } from "./words";

/** The libraries refused a request, or could not finish it. */
export class Refusal extends Error {
  constructor(
    readonly problem: Problem,
    /** What ended the worker, if something did. */
    readonly mishap: Mishap | null = null,
  ) {
    super(problem.message);
  }

  static saying(message: string, mishap: Mishap | null = null, help = ""): Refusal {
    return new Refusal(problemSaying(message, help), mishap);
  }
}

/** Stop, or a later request, has ended this one. */
export class Stopped extends Error {}

/** Tells `show` why some work was refused. Work that was stopped needs no telling. */
export async function reporting(work: Promise<unknown>, show: (problem: Problem) => void): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (error instanceof Refusal) show(error.problem);
    else if (!(error instanceof Stopped)) throw error;
  }
}

const problemSaying = (message: string, help = ""): Problem => ({ severity: "error", message, help, place: null, notes: [] });

const workerAddress = addressOfScript(embedded("worker"));

/** One worker, with one request at a time: a new one stops the last. */
export class Engine {
  private worker: Worker | undefined;
  private abandon: ((reason: Error) => void) | undefined;
  private readonly pdfs = new PdfReader();
  private lent: File[] | undefined;
  private timer = 0;

  /** With `patienceSeconds`, a request that takes longer is ended. */
  constructor(
    public words: Words,
    private readonly patienceSeconds?: number,
  ) {}

  /** Hands these to the worker with the next request, and gives the list that it must carry. */
  lend(files: Picked[]): Listing {
    this.lent = files.map(({ file }) => file);
    return files.map(({ path, file }) => ({ path, size: file.size }));
  }

  ask<Name extends keyof Questions>(
    name: Name,
    fields: Questions[Name]["fields"],
    text: string | Uint8Array = "",
    onOutput: (text: string) => void = () => {},
  ): Promise<Questions[Name]["reply"]> {
    this.stop();
    const worker = this.started();
    const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
    worker.postMessage({ request: JSON.stringify({ ...fields, ask: name, locale: this.words.locale }), bytes, files: this.lent } satisfies ToWorker);
    this.lent = undefined;
    if (this.patienceSeconds) this.timer = window.setTimeout(() => this.close(Refusal.saying(this.words.tooSlow, "too_slow")), this.patienceSeconds * 1000);

    return new Promise((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = (event) => this.close(this.refusalFor(event.message));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("output" in data) return onOutput(data.output);
        if ("pdf" in data) return void this.pdfs.read(data.pdf).then((drawn) => worker.postMessage({ drawn } satisfies ToWorker));
        if ("crash" in data) return this.close(this.refusalFor(data.crash));
        clearTimeout(this.timer);
        this.abandon = undefined;
        const reply = JSON.parse(data.reply);
        if (reply.failure) reject(new Refusal(reply.failure));
        else resolve({ ...reply, download: data.download });
      };
    });
  }

  /** WebAssembly cannot be interrupted, so a busy worker is ended, and the next request starts another. */
  stop(): void {
    if (this.abandon) this.close();
  }

  close(reason: Error = new Stopped()): void {
    clearTimeout(this.timer);
    this.pdfs.close();
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.abandon?.(reason);
    this.worker = this.abandon = undefined;
  }

  private started(): Worker {
    if (!this.worker) {
      this.worker = new Worker(workerAddress);
      this.worker.postMessage({ packedModule: embedded("module") } satisfies ToWorker);
    }
    return this.worker;
  }

  // A browser's own stack ends before the parser's limit on nesting does.
  private refusalFor(crash: string): Refusal {
    if (/call stack|recursion/i.test(crash)) return Refusal.saying(this.words.tooDeep, "too_deep");
    return Refusal.saying(this.words.crashed, "crashed", crash);
  }
}
