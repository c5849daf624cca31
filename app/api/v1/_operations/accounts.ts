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
import { next, operation, pageOf, pageQuery } from "../_api";

const tag = "Accounts";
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
  link: z.string().optional().describe("Only where no mail server is set, for you to pass on."),
});

export const ACCOUNTS = [
  operation(
    {
      id: "getOwnAccount",
      method: "GET",
      path: "/account",
      tag,
      summary: "Whom your key or session acts as.",
      reply: account,
    },
    ({ context }) => readOwnAccount(context),
  ),
  operation(
    {
      id: "listAccounts",
      method: "GET",
      path: "/accounts",
      tag,
      summary: "Every account, by role.",
      query: z.object(pageQuery),
      reply: z.object({ accounts: z.array(account), next }),
    },
    async ({ context, query }) => {
      const { items, next } = pageOf(await listAccounts(context), query, ({ id }) => id);
      return { accounts: items, next };
    },
  ),
  operation(
    {
      id: "inviteAccount",
      method: "POST",
      path: "/accounts",
      tag,
      summary: "Make an account, and mail its invitation.",
      body: newAccount,
      reply: invitation,
      status: 201,
    },
    ({ context, input }) => inviteAccount(context, input),
  ),
  operation(
    { id: "getAccount", method: "GET", path: "/accounts/{id}", tag, summary: "One account.", params, reply: account },
    ({ context, params }) => readAccount(context, params.id),
  ),
  operation(
    {
      id: "changeAccount",
      method: "PATCH",
      path: "/accounts/{id}",
      tag,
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
  operation(
    {
      id: "inviteAgain",
      method: "POST",
      path: "/accounts/{id}/invitation",
      tag,
      summary: "Mail a new invitation, which ends the last.",
      params,
      reply: invitation,
    },
    ({ context, params }) => inviteAgain(context, params.id),
  ),
  operation(
    {
      id: "confirmColleague",
      method: "POST",
      path: "/accounts/{id}/confirmation",
      tag,
      summary: "Confirm that an account which an administrator made or reset is in its holder's hands.",
      params,
    },
    ({ context, params }) => confirmColleague(context, params.id),
  ),
  operation(
    {
      id: "endSessions",
      method: "DELETE",
      path: "/accounts/{id}/sessions",
      tag,
      summary: "Sign someone out everywhere.",
      params,
    },
    ({ context, params }) => signOutEverywhere(context, params.id),
  ),
  operation(
    {
      id: "resetSecondFactor",
      method: "DELETE",
      path: "/accounts/{id}/second-factor",
      tag,
      summary: "Remove someone's second factor, and sign them out.",
      params,
    },
    ({ context, params }) => resetSecondFactor(context, params.id),
  ),
];
