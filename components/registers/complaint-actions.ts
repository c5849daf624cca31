"use server";

import { headers } from "next/headers";
import { actionFor } from "@/components/request/refusals";
import type { Outcome } from "@/components/ui/use-action";
import { complain } from "@/lib/governance/registers/complain";
import { senderOf } from "@/lib/access/sign-in/attempts";

export async function complainAction(values: object): Promise<Outcome<string>> {
  const address = senderOf(await headers());
  return actionFor((context) => complain(context, values, address));
}
