import { Refusal } from "@/lib/core/errors";
import { FileReply } from "./file-reply";
import { Problem } from "./respond";

const TYPE = "text/event-stream";

export const wantsEvents = ({ method, headers }: Request): boolean =>
  method === "GET" && (headers.get("accept") ?? "").includes(TYPE);

/**
 * Server-sent events, one for each value that `batches` yields. Nothing more is worked out until the client has read
 * the last batch, so a slow one costs no memory. A refusal ends the stream, and the client learns why if it reconnects.
 */
export function eventStream(
  request: Request,
  name: string,
  batches: (signal: AbortSignal) => AsyncGenerator<readonly object[], void>,
): FileReply {
  const cancelled = new AbortController();
  const source = batches(AbortSignal.any([request.signal, cancelled.signal]));
  const next = (): Promise<readonly object[] | void> =>
    source.next().then(
      ({ value }) => value,
      (error: unknown) => {
        if (!(error instanceof Refusal || error instanceof Problem)) console.error(error);
      },
    );
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const batch = await next();
        if (cancelled.signal.aborted) return;
        if (!batch) return controller.close();
        const events = batch.map((data) => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
        // A comment keeps a connection with nothing to say from being dropped.
        controller.enqueue(Buffer.from(events.join("") || ":\n\n"));
      },
      cancel: () => cancelled.abort(),
    },
    { highWaterMark: 0 },
  );
  return new FileReply({ type: TYPE, body });
}
