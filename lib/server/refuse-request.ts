import { statfsSync } from "node:fs";
import type { RequestListener } from "node:http";
import { watchDatabase } from "../platform/database/watch";
import { DISK_FULL } from "../platform/outage";
import type { Runtime } from "../platform/runtime";
import { readSettings } from "../platform/settings";
import { log } from "../platform/watch/log";
import { atShutdown, isStopping } from "./shutdown";

// PostgreSQL writes its log in files of 16 MB, and stops when it has no room for the next.
const LEAST_ROOM_BYTES = 32 << 20;

/** Answers 503, with a page that needs neither the app nor the database. */
export function refuseRequest(state: string, cause?: string): RequestListener {
  const page = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Plumbline is ${state}</title>
<body style="font: 15px/1.5 system-ui; text-align: center; max-width: 32rem; margin: 25vh auto 0; padding: 0 1rem">
<main><h1 style="font-size: 1.4rem">Plumbline is ${state}</h1>${cause ? `<p>${cause}</p>` : ""}
<p>This page will open by itself when it is ready.</p></main>`;
  const detail = cause ?? `Plumbline is ${state}.`;
  const problem = JSON.stringify({ title: "Service Unavailable", status: 503, detail });
  return ({ url = "" }, response) => {
    const isApi = url.startsWith("/api/");
    const type = isApi ? "application/problem+json" : "text/html; charset=utf-8";
    response
      .writeHead(503, { "content-type": type, "retry-after": "2", refresh: "2", "cache-control": "no-store" })
      .end(isApi ? problem : page);
  };
}

function isEmbeddedDiskFull(home: string): boolean {
  if (readSettings().DATABASE_URL) return false;
  try {
    const { bavail, bsize } = statfsSync(home);
    return bavail * bsize < LEAST_ROOM_BYTES;
  } catch {
    return false;
  }
}

/** Every page reads the database, even to draw its frame. So while that is away, the app is not asked. */
export function whileDatabaseIsUp(app: RequestListener, { databaseUrl, home }: Runtime): RequestListener {
  let listener = app;
  const watch = new AbortController();
  atShutdown(() => watch.abort());
  const onChange = (problem: string | undefined): void => {
    const cause = problem && isEmbeddedDiskFull(home) ? DISK_FULL : problem;
    listener = cause ? refuseRequest("waiting for its database", cause) : app;
    if (!isStopping()) log[cause ? "error" : "warn"](cause ?? "The database is back.");
  };
  void watchDatabase(databaseUrl, onChange, watch.signal);
  return (request, response) => listener(request, response);
}
