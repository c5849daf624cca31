import { Refusal } from "../core/errors";
import type { InstallationKind } from "./context";

/** What the command that starts a server hands to the app and to its worker. */
export interface Runtime {
  readonly kind: InstallationKind;
  readonly databaseUrl: string;
  readonly secret: string;
  /** The folder of PLUMBLINE_HOME. */
  readonly home: string;
  /** The addresses at which people reach the app, the main one first. */
  readonly origins: readonly string[];
}

export function shareRuntime(runtime: Runtime): void {
  process.env.PLUMBLINE_RUNTIME = JSON.stringify(runtime);
}

export function readRuntime(): Runtime {
  const shared = process.env.PLUMBLINE_RUNTIME;
  if (!shared) throw new Refusal("unavailable", "Start the app with plumbline demo or plumbline serve.");
  return JSON.parse(shared) as Runtime;
}

/** The address for links that leave the app. With no public one, it is the one that the terminal shows. */
export function siteOrigin(): string {
  const { origins } = readRuntime();
  return origins.find((origin) => new URL(origin).hostname !== "localhost") ?? origins[0]!;
}
