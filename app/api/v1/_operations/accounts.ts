import { z } from "zod";
import {
  accountChange,
  changeAccount,
  listAccounts,
  newAccount,
  readAccount,
  readOwnAccount,
} from "@/lib/access/accounts/accounts";
import { confirmColleague } from "@/lib/access/accounts/confirmation";
import { inviteAccount, inviteAgain } from "@/lib/access/accounts/password-links";
import { resetSecondFactor } from "@/lib/access/accounts/second-factor";
import { signOutEverywhere } from "@/lib/access/accounts/sessions";
import { ROLES } from "@/lib/platform/actor";
import { next, optionalText, pageById, pageQuery, routesOf } from "../_api";

const route = routesOf("Accounts");
const params = z.object({ id: z.string().describe("The account's id.") });

export const account = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  role: z.enum(ROLES),
  disabled: z.boolean(),
  organisation: z.object({ id: z.string(), name: z.string() }).optional(),
  hasPassword: z.boolean(),
  hasSecondFactor: z.boolean(),
  awaitsConfirmation: z.boolean().describe("An administrator made or reset it, and a colleague must confirm it."),
  invitation: z.enum(["open", "expired"]).optional().describe("Only until it is taken up."),
});
const invitation = z.object({
  id: z.string(),
  email: z.string(),
  link: optionalText("Only where no mail server is set, for you to pass on."),
});

export const ACCOUNTS = [
  route(
    "GET /account",
    { id: "getOwnAccount", summary: "Whom your key or session acts as.", reply: account },
    ({ context }) => readOwnAccount(context),
  ),
  route(
    "GET /accounts",
    {
      id: "listAccounts",
      summary: "Every account, by role.",
      query: z.object(pageQuery),
      reply: z.object({ accounts: z.array(account), next }),
    },
    async ({ context, query }) => pageById("accounts", await listAccounts(context), query),
  ),
  route(
    "POST /accounts",
    {
      id: "inviteAccount",
      summary: "Make an account, and mail its invitation.",
      body: newAccount,
      reply: invitation,
      status: 201,
    },
    ({ context, input }) => inviteAccount(context, input),
  ),
  route(
    "GET /accounts/{id}",
    { id: "getAccount", summary: "One account.", params, reply: account },
    ({ context, params }) => readAccount(context, params.id),
  ),
  route(
    "PATCH /accounts/{id}",
    {
      id: "changeAccount",
      summary: "Change an account's role or organisation, or disable or enable it.",
      params,
      body: accountChange.strict(),
      reply: account,
    },
    async ({ context, params: { id }, input }) => {
      await changeAccount(context, { ...input, id });
      return readAccount(context, id);
    },
  ),
  route(
    "POST /accounts/{id}/invitation",
    {
      id: "inviteAgain",
      summary: "Mail a new invitation, which ends the last.",
      params,
      reply: invitation,
    },
    ({ context, params }) => inviteAgain(context, params.id),
  ),
  route(
    "POST /accounts/{id}/confirmation",
    {
      id: "confirmColleague",
      summary: "Confirm that an account which an administrator made or reset is in its holder's hands.",
      params,
    },
    ({ context, params }) => confirmColleague(context, params.id),
  ),
  route(
    "DELETE /accounts/{id}/sessions",
    { id: "endSessions", summary: "Sign someone out everywhere.", params },
    ({ context, params }) => signOutEverywhere(context, params.id),
  ),
  route(
    "DELETE /accounts/{id}/second-factor",
    { id: "resetSecondFactor", summary: "Remove someone's second factor, and sign them out.", params },
    ({ context, params }) => resetSecondFactor(context, params.id),
  ),
];
