// The page's side of a call to a worker.
import type { Call, Reply } from "./serve";

/** The worker was ended before it answered. */
export class Stopped extends Error {}

type Arguments<Method> = Method extends (...args: infer Args) => unknown ? Args : never;
type Value<Method> = Method extends (...args: never[]) => infer Result ? Awaited<Result> : never;

/** The build stores each worker's script in an element, gzipped and in Base64. */
async function scriptAddress(name: string): Promise<string> {
  const bytes = Uint8Array.from(atob(document.getElementById(name)?.textContent ?? ""), (char) =>
    char.charCodeAt(0),
  );
  const script = await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).blob();
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}

/** A service in a worker, which can be ended at any moment. The next call starts another. */
export class Remote<Service> {
  private address: Promise<string> | undefined;
  private worker: Promise<Worker> | undefined;
  private readonly pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private callsMade = 0;

  constructor(private readonly name: "recorder" | "graphviz") {}

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  call<Name extends keyof Service & string>(
    method: Name,
    ...args: Arguments<Service[Name]>
  ): Promise<Value<Service[Name]>> {
    const id = ++this.callsMade;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
      this.worker ??= this.start();
      this.worker.then((worker) => worker.postMessage({ id, method, args } satisfies Call)).catch(reject);
    });
  }

  stop(reason: Error = new Stopped()): void {
    this.worker?.then((worker) => worker.terminate()).catch(() => undefined);
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private async start(): Promise<Worker> {
    this.address ??= scriptAddress(this.name);
    const worker = new Worker(await this.address);
    worker.onerror = ({ message = "it did not start" }) =>
      this.stop(new Error(`the worker failed: ${message}`));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const call = this.pending.get(data.id);
      this.pending.delete(data.id);
      if ("error" in data) call?.reject(new Error(data.error));
      else call?.resolve(data.value);
    };
    return worker;
  }
}
