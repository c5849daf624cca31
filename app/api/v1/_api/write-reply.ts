import { sha256 } from "@/lib/platform/hash";
import { isWrite } from "./caller";
import { FileReply } from "./file-reply";
import type { Call, Operation } from "./operation";

function disposition(name: string): string {
  if (/^[\w.-]+$/.test(name)) return `attachment; filename="${name}"`;
  const escaped = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename*=UTF-8''${escaped}`;
}

function nextLink(request: Request, cursor: string): string {
  const { pathname, searchParams } = new URL(request.url);
  searchParams.set("cursor", cursor);
  return `<${pathname}?${searchParams}>; rel="next"`;
}

/** RFC 9110, 13.1.2. The comparison is weak, because a proxy that compresses makes a tag weak. */
function isHeld({ headers }: Request, tag: string): boolean {
  const held = headers.get("if-none-match")?.split(",") ?? [];
  return held.some((one) => [tag, "*"].includes(one.trim().replace(/^W\//, "")));
}

export function asFile({ reply }: Operation, result: unknown): FileReply["file"] | undefined {
  if (result instanceof FileReply) return result.file;
  if (!reply) return undefined;
  const json = reply.parse(result) as { next?: unknown };
  return {
    type: "application/json",
    body: JSON.stringify(json),
    next: typeof json.next === "string" ? json.next : undefined,
  };
}

/** What a handler returned, as a response. A cache may keep a visitor's, but must ask again before each use. */
export function writeReply(operation: Operation, { request, context }: Call, result: unknown): Response {
  const file = asFile(operation, result);
  if (!file) return new Response(null, { status: 204 });
  const { type, body, name, next } = file;
  const headers = new Headers({ vary: "Authorization, Cookie" });
  if (isWrite(request) || body instanceof ReadableStream) headers.set("cache-control", "no-store, no-transform");
  else {
    const tag = `"${sha256(body).slice(0, 32)}"`;
    headers.set("etag", tag);
    headers.set("cache-control", context.actor ? "private, no-store" : "public, no-cache");
    if (isHeld(request, tag)) return new Response(null, { status: 304, headers });
  }
  headers.set("content-type", type);
  if (name) headers.set("content-disposition", disposition(name));
  if (next) headers.set("link", nextLink(request, next));
  return new Response(body as BodyInit, { status: operation.status ?? 200, headers });
}
