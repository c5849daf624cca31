import { toCsv, type Row } from "@/lib/market/csv";

interface File {
  readonly type: string;
  readonly body: string | Uint8Array | ReadableStream<Uint8Array>;
  /** With a name, a browser saves it and never shows it. */
  readonly name?: string;
  /** The cursor of the next page. */
  readonly next?: string;
}

/** An answer that is not JSON. A stream is passed on as it comes, and so has no ETag. */
export class FileReply {
  constructor(readonly file: File) {}
}

/** Its columns are fixed, so it is the file's name that says when its data is simulated. */
export function csvReply(
  { name, simulated, next }: { readonly name: string; readonly simulated: boolean; readonly next?: string },
  columns: readonly string[],
  rows: readonly Row[],
): FileReply {
  const label = simulated ? "-simulated" : "";
  return new FileReply({
    name: `${name}${label}.csv`,
    type: "text/csv; charset=utf-8",
    body: toCsv(columns, rows),
    next,
  });
}
