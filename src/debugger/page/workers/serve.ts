// A worker's side of a call.

export interface Call {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type Reply = { readonly id: number } & ({ value: unknown } | { error: string });

/** Answers each message by calling a method of the service. */
export function serve(service: object): void {
  self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Call>) => {
    try {
      const value: unknown = await Reflect.apply(Reflect.get(service, method), service, args);
      self.postMessage({ id, value } satisfies Reply);
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      self.postMessage({ id, error: message } satisfies Reply);
    }
  };
}
