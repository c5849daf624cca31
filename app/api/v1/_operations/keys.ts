import { z } from "zod";
import { issueKey, keyRequest, listKeys, listOwnKeys, revokeKey } from "@/lib/access/accounts/keys";
import { instant, next, pageById, pageQuery, routesOf } from "../_api";

const route = routesOf("Keys");

export const apiKey = z.object({
  id: z.string(),
  name: z.string(),
  start: z.string().describe("Its first characters."),
  holder: z.object({ id: z.string(), name: z.string(), email: z.string() }).describe("Whom it acts as."),
  status: z.enum(["active", "expired", "revoked"]),
  createdAt: instant,
  expiresAt: instant.optional(),
  lastUsedAt: instant.optional().describe("To within a minute."),
});

export const KEYS = [
  route(
    "GET /keys",
    {
      id: "listKeys",
      summary: "Your API keys, or everyone's.",
      query: z.object({
        whose: z
          .enum(["own", "all"], "whose must be own or all.")
          .default("own")
          .describe("all is for administrators and auditors."),
        ...pageQuery,
      }),
      reply: z.object({ keys: z.array(apiKey), next }),
    },
    async ({ context, query }) =>
      pageById("keys", await (query.whose === "all" ? listKeys : listOwnKeys)(context), query),
  ),
  route(
    "POST /keys",
    {
      id: "issueKey",
      summary: "Make an API key. It takes a session that has just signed in, and not another key.",
      body: keyRequest.strict(),
      reply: z.object({ id: z.string(), key: z.string().describe("It is not shown again.") }),
      status: 201,
    },
    ({ context, input }) => issueKey(context, input),
  ),
  route(
    "DELETE /keys/{id}",
    {
      id: "revokeKey",
      summary: "Revoke a key of yours, or as an administrator anyone's.",
      params: z.object({ id: z.string().describe("The key's id, not the key.") }),
    },
    ({ context, params }) => revokeKey(context, params.id),
  ),
];
