import { once } from "node:events";
import { getOrAdd } from "../../core/collections";
import { invariant, Refusal } from "../../core/errors";
import type { Day } from "../../core/time/day";
import type { MarketFile } from "../../market/read/folder";
import type { Mapping } from "../../market/read/mapping";
import { startThread } from "../../platform/threads/start-thread";
import type { Visibility } from "../../publication/visibility";
import { warn } from "../output";
import { progressBar } from "./progress";
import { atShutdown } from "../../server/shutdown";

export interface Filling {
  readonly databaseUrl: string;
  /** Without them, the market is simulated. */
  readonly files?: readonly MarketFile[];
  readonly mapping?: Mapping;
  /** The indices that were chosen, parents first. Without them, it holds the catalogue. */
  readonly documents?: readonly { readonly source: string; readonly visibility?: Visibility }[];
  readonly source: string;
  readonly fingerprint: string;
  readonly asOf?: Day;
}

export type Report =
  | { readonly kind: "warning"; readonly text: string }
  | { readonly kind: "progress"; readonly label: string; readonly total: number; readonly count?: number }
  | { readonly kind: "refusal"; readonly code: Refusal["code"]; readonly text: string };

/** Makes a sandbox in another thread, so that this one goes on answering the port and Ctrl-C. */
export async function fillSandbox(filling: Filling): Promise<void> {
  const thread = startThread("lib/cli/start/sandbox-thread.ts", filling);
  atShutdown(() => thread.terminate());
  const bars = new Map<string, ReturnType<typeof progressBar>>();
  let refusal: Refusal | undefined;
  thread.on("message", (report: Report) => {
    if (report.kind === "warning") warn(report.text);
    else if (report.kind === "refusal") refusal = new Refusal(report.code, report.text);
    else getOrAdd(bars, report.label, () => progressBar(report.label, report.total))(report.count);
  });
  const [status] = await once(thread, "exit");
  if (refusal) throw refusal;
  invariant(status === 0, "the sandbox's thread ran to its end");
}
