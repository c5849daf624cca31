"use server";

import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { addFeed, changeFeed, switchFeed, type FeedStep } from "@/lib/operations/feeds/configure";
import { pullNow, retryNow, type Retry } from "@/lib/operations/monitoring/operations";

export async function addFeedAction(terms: unknown): Promise<Outcome> {
  return actionFor((context) => addFeed(context, terms));
}

export async function changeFeedAction(terms: unknown): Promise<Outcome> {
  return actionFor((context) => changeFeed(context, terms));
}

export async function switchFeedAction(name: string, step: FeedStep): Promise<Outcome> {
  return actionFor((context) => switchFeed(context, name, step));
}

export async function pullNowAction(name: string): Promise<Outcome> {
  return actionFor((context) => pullNow(context, name));
}

export async function retryAction(): Promise<Outcome<Retry>> {
  return actionFor(retryNow);
}
