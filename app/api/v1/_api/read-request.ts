import { z } from "zod";
import type { Call, Operation, Upload } from "./operation";
import { Problem } from "./respond";

export const DEFAULT_MAX_BYTES = 2 ** 20;
const MOST_FAULTS = 10;
// PostgreSQL cannot store a NUL or half a surrogate pair.
const NOT_TEXT = /[\0\p{Cs}]/u;

export const formatBytes = (bytes: number): string =>
  bytes >= 2 ** 20 ? `${+(bytes / 2 ** 20).toFixed(1)} MiB` : `${Math.round(bytes / 2 ** 10)} KiB`;

/** A schema's own messages name their field, and zod's do not. */
const withPlace: z.core.$ZodErrorMap = (issue) => {
  const told = z.config().localeError?.(issue);
  const message = (typeof told === "string" ? told : told?.message) ?? "Invalid input";
  return `${z.core.toDotPath(issue.path ?? []) || "The body"}: ${message.replace(/^Invalid input: /, "")}.`;
};

function check(schema: z.ZodType | undefined, given: unknown): unknown {
  const result = (schema ?? z.unknown()).safeParse(given, { error: withPlace });
  if (result.success) return result.data;
  throw new Problem(
    400,
    [...new Set(result.error.issues.map(({ message }) => message))].slice(0, MOST_FAULTS).join(" "),
  );
}

/** Stops reading as soon as the limit is passed, whatever length the request claims. */
export async function readBytes({ body, headers }: Request, limit: number): Promise<Buffer<ArrayBuffer>> {
  const tooLarge = new Problem(413, `The body is larger than ${formatBytes(limit)}.`, { connection: "close" });
  if (Number(headers.get("content-length")) > limit) throw tooLarge;
  const chunks: Uint8Array[] = [];
  const reader = body?.getReader();
  for (let size = 0, read; (read = await reader?.read()) && !read.done;) {
    size += read.value.length;
    if (size > limit) throw tooLarge;
    chunks.push(read.value);
  }
  return Buffer.concat(chunks);
}

function readJson(type: string, bytes: Buffer): unknown {
  if (bytes.length === 0) return {};
  if (!/^application\/json\s*(;|$)/i.test(type))
    throw new Problem(415, "Send the body with Content-Type: application/json.");
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes), (name, value: unknown) => {
      if (NOT_TEXT.test(name) || (typeof value === "string" && NOT_TEXT.test(value)))
        throw new Error("it holds a character that is not text");
      return value;
    });
  } catch (error) {
    throw new Problem(400, `The body cannot be read as JSON in UTF-8: ${(error as Error).message}.`);
  }
}

async function readUpload(type: string, bytes: Buffer<ArrayBuffer>, name?: string): Promise<Upload> {
  if (!/^multipart\/form-data/i.test(type)) return { name: name ?? "upload", bytes };
  const form = await new Response(bytes, { headers: { "content-type": type } }).formData().catch(() => undefined);
  const file = form?.get("file");
  if (!(file instanceof File)) throw new Problem(400, 'The multipart form has no file in a field named "file".');
  return { name: name ?? file.name.replaceAll("\0", ""), bytes: Buffer.from(await file.arrayBuffer()) };
}

export type Given = Pick<Call, "params" | "query" | "body" | "input" | "upload">;

/** All that a request gives, checked against the operation's contract. An empty query parameter counts as unset. */
export async function readRequest(
  operation: Operation,
  request: Request,
  inPath: Record<string, string>,
): Promise<Given> {
  const inQuery = Object.fromEntries([...new URL(request.url).searchParams].filter(([, value]) => value));
  for (const [name, value] of [...Object.entries(inPath), ...Object.entries(inQuery)]) {
    if (NOT_TEXT.test(value)) throw new Problem(400, `${name} holds a character that is not text.`);
  }
  const [params, query] = [check(operation.params, inPath), check(operation.query, inQuery)];
  const type = request.headers.get("content-type") ?? "";
  const read = (): Promise<Buffer<ArrayBuffer>> => readBytes(request, operation.maxBytes ?? DEFAULT_MAX_BYTES);
  const input = operation.body && readJson(type, await read());
  const upload = operation.upload
    ? await readUpload(type, await read(), inQuery.filename)
    : { name: "", bytes: Buffer.alloc(0) };
  return { params, query, input, body: check(operation.body, input), upload };
}
