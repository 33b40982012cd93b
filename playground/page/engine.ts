import type { FromWorker, Problem, Questions, ToWorker } from "./protocol";
import type { Words } from "./words";

/** The libraries refused a request, or could not finish it. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Stop, or a later request, has ended this one. */
class Stopped extends Error {}

/** Tells `show` why some work was refused. Work that was stopped needs no telling. */
export async function reporting(work: Promise<unknown>, show: (problem: Problem) => void): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (error instanceof Refusal) show(error.problem);
    else if (!(error instanceof Stopped)) throw error;
  }
}

export const problemSaying = (message: string, help = ""): Problem => ({ severity: "error", message, help, place: null, notes: [] });

export const embedded = (id: string) => document.getElementById(id)?.textContent ?? "";
const workerAddress = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));

/** One worker, with one request at a time: a new one stops the last. */
export class Engine {
  private worker: Worker | undefined;
  private abandon: ((reason: Error) => void) | undefined;

  constructor(private readonly words: Words) {}

  ask<Name extends keyof Questions>(
    name: Name,
    fields: Questions[Name]["fields"],
    text: string | Uint8Array = "",
    onOutput: (text: string) => void = () => {},
  ): Promise<Questions[Name]["reply"]> {
    this.stop();
    const worker = this.started();
    const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
    worker.postMessage({ request: JSON.stringify({ ...fields, ask: name, locale: this.words.locale }), bytes } satisfies ToWorker);

    return new Promise((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = (event) => this.close(this.refusalFor(event.message));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("output" in data) return onOutput(data.output);
        if ("crash" in data) return this.close(this.refusalFor(data.crash));
        this.abandon = undefined;
        const reply = JSON.parse(data.reply);
        if (reply.failure) reject(new Refusal(reply.failure));
        else resolve(reply);
      };
    });
  }

  /** WebAssembly cannot be interrupted, so a busy worker is ended, and the next request starts another. */
  stop(): void {
    if (this.abandon) this.close();
  }

  close(reason: Error = new Stopped()): void {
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
    const isTooDeep = /call stack|recursion/i.test(crash);
    return new Refusal(isTooDeep ? problemSaying(this.words.tooDeep) : problemSaying(this.words.crashed, crash));
  }
}
