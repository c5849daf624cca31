"use server";

import { actionFor, asAction } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { addFeed, changeFeed, switchFeed } from "@/lib/operations/feeds/configure";
import { pullNow, retryNow, type Retry } from "@/lib/operations/monitoring/operations";

export const addFeedAction = asAction(addFeed);
export const changeFeedAction = asAction(changeFeed);
export const switchFeedAction = asAction(switchFeed);
export const pullNowAction = asAction(pullNow);

export async function retryAction(): Promise<Outcome<Retry>> {
  return actionFor(retryNow);
}
