import { format } from "node:util";
import { pino, type DestinationStream, type Logger } from "pino";
import type { InstallationKind } from "../context";
import type { Settings } from "../settings";

const SECRET_SETTING = /^PLUMBLINE_.*(SECRET|_KEY|PASSPHRASE)$/;
// A shorter one would blot out ordinary words. Inside an address it is caught by its shape.
const SHORTEST_SECRET = 8;
const SHAPES = [/(?<=:\/\/[^\s:/@"]*:)[^\s/"]+(?=@)/g, /plb_[\w-]+/g, /whsec_[\w+/=]+/g];

function secretsIn(settings: NodeJS.ProcessEnv): string[] {
  const runtime = JSON.parse(settings.PLUMBLINE_RUNTIME ?? "{}") as { secret?: string };
  const own = Object.entries(settings).flatMap(([name, value = ""]) =>
    SECRET_SETTING.test(name) ? [value, ...value.split(",")] : [],
  );
  return [runtime.secret ?? "", ...own]
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .map((secret) => JSON.stringify(secret).slice(1, -1));
}

/** No secret is logged on purpose. This is for an error of someone else's making that quotes one. */
function blot(line: string): string {
  return [...secretsIn(process.env), ...SHAPES].reduce<string>((text, secret) => text.replaceAll(secret, "…"), line);
}

export function logTo(destination: DestinationStream): Logger {
  return pino(
    {
      level: "warn",
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // An error's other fields may hold the row or the request that it was about.
      serializers: { err: ({ name, message, stack, code, digest }) => ({ name, message, stack, code, digest }) },
      hooks: { streamWrite: blot },
    },
    destination,
  );
}

// The app's bundle has its own copy of this module.
const shared = globalThis as { plumblineLog?: Logger };

/** A line of JSON for each event, on standard error. */
export const log = (shared.plumblineLog ??= logTo(process.stderr));

/** For a process that runs unattended. Next and other libraries report to the console, which now goes to the log. */
export function startLogging(kind: InstallationKind, { PLUMBLINE_LOG }: Settings): void {
  log.level = PLUMBLINE_LOG ?? (kind === "live" ? "info" : "warn");
  for (const level of ["warn", "error"] as const) {
    console[level] = (...parts: unknown[]): void => {
      const err = parts.find((part) => part instanceof Error);
      log[level]({ err }, err?.message ?? format(...parts));
    };
  }
}

/** Without its query, or any part that is long enough to be a key. */
export const loggablePath = (url: string): string =>
  url
    .split("?")[0]!
    .replace(/[^/]{20,}/g, "…")
    .slice(0, 200);
