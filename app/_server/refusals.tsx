import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Refused } from "@/components/shell/refused";
import type { Outcome } from "@/components/ui/use-action";
import { Refusal } from "@/lib/engine/errors";
import type { Methodology } from "@/lib/methodology/schema";
import type { Context } from "@/lib/platform/context";
import { outageOf } from "@/lib/platform/outage";
import { readableIndex } from "@/lib/publication/audience";
import { currentContext } from "./context";

/** A value, or the refusal that stands in its place. */
export async function orRefusal<Value>(work: () => Promise<Value>): Promise<Value | Refusal> {
  try {
    return await work();
  } catch (error) {
    const refusal = error instanceof Refusal ? error : outageOf(error);
    if (refusal) return refusal;
    throw error;
  }
}

/** Renders a page for whoever is asking, or says why not and what to do. */
export async function pageFor(render: (context: Context) => Promise<ReactNode>): Promise<ReactNode> {
  const result = await orRefusal(async () => ({ page: await render(await currentContext()) }));
  return result instanceof Refusal ? <Refused code={result.code} message={result.message} /> : result.page;
}

/** Runs a server action for whoever is asking. A refusal goes back to the form that asked. */
export async function actionFor<Value>(work: (context: Context) => Promise<Value>): Promise<Outcome<Value>> {
  const value = await orRefusal(async () => work(await currentContext()));
  return value instanceof Refusal ? { error: value.message } : { value };
}

export const indexOr404 = cache(async (ticker: string): Promise<Methodology> => {
  const index = await orRefusal(async () => readableIndex(await currentContext(), ticker));
  if (!(index instanceof Refusal)) return index;
  if (index.code === "unavailable") throw index;
  return notFound();
});
