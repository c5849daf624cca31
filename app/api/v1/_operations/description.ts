import { z } from "zod";
import type { Operation } from "../_api";
import { openApiOf, type Callback, type OpenApi } from "../_api/openapi";
import { notice } from "./notices";

const webhook: Callback = {
  id: "notice",
  tag: "Webhooks",
  summary: "What your webhook is sent.",
  description:
    "It is signed as Standard Webhooks says, so any of its libraries can check it. Answer 2xx within 15 seconds, or 410 to get no more. Anything else is tried again for three days.",
  headers: z.object({
    "webhook-id": z.string().describe("The same on every attempt. Use it to drop a repeat."),
    "webhook-timestamp": z.string().describe("Of this attempt, in Unix seconds. Refuse one that is old."),
    "webhook-signature": z
      .string()
      .describe(
        "`v1,` and the base64 HMAC-SHA256 of `id.timestamp.body`. The key is the secret after `whsec_`, decoded from base64.",
      ),
  }),
  body: z.object({
    type: z.string().describe("`notice.` and its kind, such as `notice.review`, or `webhook.test`."),
    timestamp: z.string().meta({ format: "date-time", description: "When the notice was published." }),
    sandbox: z.boolean().describe("It is from a sandbox: do not act on it."),
    simulated: z.boolean(),
    data: notice.optional().describe("Absent for a test."),
  }),
};

export function describeApi(operations: readonly Operation[], kind: string, origin: string): OpenApi {
  const sessionCookie = `${origin.startsWith("https") ? "__Secure-" : ""}plumbline-${kind}.session_token`;
  return openApiOf(operations, sessionCookie, [webhook]);
}
