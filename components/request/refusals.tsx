import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Refused } from "@/components/shell/refused";
import type { Outcome } from "@/components/ui/use-action";
import { Refusal } from "@/lib/core/errors";
import type { Methodology } from "@/lib/methodology/schema";
import type { Context } from "@/lib/platform/context";
import { outageOf } from "@/lib/platform/outage";
import { log } from "@/lib/platform/watch/log";
import { readableIndex } from "@/lib/publication/audience";
import { currentContext } from "@/components/request/context";

/** A value, or the refusal that stands in its place. */
export async function orRefusal<Value>(work: () => Promise<Value>): Promise<Value | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The same, with an outage as a refusal. It is not for pages, which may be kept and shown again. */
export function orOutage<Value>(work: () => Promise<Value>): Promise<Value | Refusal> {
  return orRefusal(() => work().catch((error: unknown) => Promise.reject(outageOf(error) ?? error)));
}

/** Does `work` for whoever is asking, and logs it if they may not. */
export async function asCaller<Value>(work: (context: Context) => Promise<Value>): Promise<Value> {
  const context = await currentContext();
  try {
    return await work(context);
  } catch (error) {
    if (error instanceof Refusal && ["unauthenticated", "forbidden"].includes(error.code)) {
      log.info({ account: context.actor?.id, reason: error.message }, "refused");
    }
    throw error;
  }
}

/** Renders a page for whoever is asking, or says why not and what to do. */
export async function pageFor(render: (context: Context) => Promise<ReactNode>): Promise<ReactNode> {
  const result = await orRefusal(async () => ({ page: await asCaller(render) }));
  if (!(result instanceof Refusal)) return result.page;
  return <Refused code={result.code} message={result.message} isVisitor={!(await currentContext()).actor} />;
}

/** Runs a server action for whoever is asking. A refusal goes back to the form that asked. */
export async function actionFor<Value>(work: (context: Context) => Promise<Value>): Promise<Outcome<Value>> {
  const value = await orOutage(() => asCaller(work));
  return value instanceof Refusal ? { error: value.message } : { value };
}

/**
 * A use case as a server action. The browser chooses every argument after the context, so one with an optional
 * parameter, which may be meant for the server alone, does not compile.
 */
export function asAction<Args extends unknown[], Value>(
  useCase: ((context: Context, ...args: Args) => Promise<Value>) & (Args extends Required<Args> ? unknown : never),
): (...args: Args) => Promise<Outcome<Value>> {
  return async (...args) => actionFor((context) => useCase(context, ...args));
}

export const indexOr404 = cache(async (ticker: string): Promise<Methodology> => {
  const index = await orRefusal(async () => readableIndex(await currentContext(), ticker));
  return index instanceof Refusal ? notFound() : index;
});
