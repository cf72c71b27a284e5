// The page's side of a worker.

import type { Piece } from "../../src/html/scripts/steps.js";
import type { Jobs, Reply } from "./worker.ts";

declare const WORKER_SCRIPT: string;
const workerAddress = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

/** The compiler itself has failed. */
export class Breakdown extends Error {
  isTooDeep = false;
}

/** Does one job at a time. A job that is stopped, or overtaken by the next, never answers. */
export class Compiler {
  private worker: Worker | null = null;
  private isBusy = false;
  onPrint: (pieces: Piece[]) => void = () => {};

  constructor(private module: WebAssembly.Module) {}

  do<Job extends keyof Jobs>(job: Job, ...details: Parameters<Jobs[Job]>): Promise<ReturnType<Jobs[Job]>> {
    if (this.isBusy) this.stop();
    const worker = (this.worker ??= new Worker(workerAddress));
    this.isBusy = true;
    worker.postMessage({ module: this.module, job, details });
    return new Promise((resolve, reject) => {
      const fail = (why: string, isTooDeep: boolean): void => {
        // A core that has failed half way is in no state to go on.
        this.stop();
        reject(Object.assign(new Breakdown(why), { isTooDeep }));
      };
      worker.onerror = (error) => fail(error.message, false);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("printed" in data) return this.onPrint(data.printed);
        if ("failure" in data) return fail(data.failure, data.isTooDeep);
        this.isBusy = false;
        resolve(data.result as ReturnType<Jobs[Job]>);
      };
    });
  }

  /** This also gives back the worker's memory, which never shrinks. */
  stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    [this.worker, this.isBusy] = [null, false];
  }
}
