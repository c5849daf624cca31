import { z } from "zod";
import { grantEntitlement, licenseOrganisation, withdrawEntitlement } from "@/lib/governance/licences/entitlements";
import { changeVisibility, listVisibilities, visibilityChange } from "@/lib/publication/index-visibility";
import {
  createOrganisation,
  listOrganisations,
  listOwnLicences,
  organisationName,
  readOrganisation,
  renameOrganisation,
} from "@/lib/governance/licences/organisations";
import { VISIBILITIES } from "@/lib/publication/visibility";
import { date, instant, next, pageById, pageQuery, routesOf } from "../_api";
import { account } from "./accounts";
import { apiKey } from "./keys";
import { created, idParams } from "./shapes";

const route = routesOf("Clients");
const params = idParams("ORG-0001");
const entitlement = params.extend({ licence: z.string().meta({ example: "LI-0001" }) });

const licence = z.object({
  id: z.string(),
  licensee: z.string(),
  product: z.string(),
  indices: z.array(z.string()),
  from: date,
  through: date.optional(),
  status: z.string().describe("In force, Not begun, Lapsed or Ended."),
});
const terms = z.object({
  licensee: z.string("licensee is missing."),
  product: z.string("product is missing.").describe("What uses the index, such as a fund."),
  contact: z.string("contact is missing.").describe("The address that notices are mailed to."),
  owner: z.string("owner is missing.").describe("The account of the member of staff who renews or ends it."),
  from: date,
  through: date.optional(),
  indices: z.array(z.string(), "indices must be a list of tickers."),
});
const organisation = z.object({
  id: z.string(),
  name: z.string(),
  members: z.array(account),
  licences: z.array(licence),
});
const visibility = z.object({
  ticker: z.string(),
  visibility: z.enum(VISIBILITIES),
  builtOn: z.array(z.string()),
  lastChange: z.object({ at: instant, reason: z.string() }).optional(),
});

export const ORGANISATIONS = [
  route(
    "GET /account/licences",
    {
      id: "listOwnLicences",
      summary: "Your organisation's licences.",
      reply: z.object({ licences: z.array(licence) }),
    },
    async ({ context }) => ({ licences: await listOwnLicences(context) }),
  ),
  route(
    "GET /organisations",
    {
      id: "listOrganisations",
      summary: "The client organisations, by name.",
      query: z.object(pageQuery),
      reply: z.object({ organisations: z.array(organisation), next }),
    },
    async ({ context, query }) => pageById("organisations", await listOrganisations(context), query),
  ),
  route(
    "POST /organisations",
    {
      id: "createOrganisation",
      summary: "Add a client organisation.",
      description: "An account joins it by its organisationId.",
      body: organisationName,
      reply: created,
      status: 201,
    },
    async ({ context, input }) => ({ id: await createOrganisation(context, input) }),
  ),
  route(
    "GET /organisations/{id}",
    {
      id: "getOrganisation",
      summary: "An organisation, with its members, licences and keys.",
      params,
      reply: organisation.extend({ keys: z.array(apiKey) }),
    },
    ({ context, params }) => readOrganisation(context, params.id),
  ),
  route(
    "PATCH /organisations/{id}",
    {
      id: "renameOrganisation",
      summary: "Rename an organisation.",
      params,
      body: organisationName,
    },
    ({ context, params, input }) => renameOrganisation(context, params.id, input),
  ),
  route(
    "POST /organisations/{id}/entitlements",
    {
      id: "licenseOrganisation",
      summary: "Enter a new licence in the register, and entitle the organisation under it.",
      params,
      body: terms.strict(),
      reply: created,
      status: 201,
    },
    async ({ context, params, body: { through, ...rest } }) => ({
      id: await licenseOrganisation(context, params.id, { ...rest, due: through }),
    }),
  ),
  route(
    "PUT /organisations/{id}/entitlements/{licence}",
    {
      id: "grantEntitlement",
      summary: "Entitle an organisation under a licence that is in the register.",
      params: entitlement,
    },
    ({ context, params }) => grantEntitlement(context, params.id, params.licence),
  ),
  route(
    "DELETE /organisations/{id}/entitlements/{licence}",
    {
      id: "withdrawEntitlement",
      summary: "Withdraw an entitlement. The licence stays in the register.",
      params: entitlement,
    },
    ({ context, params }) => withdrawEntitlement(context, params.id, params.licence),
  ),
  route(
    "GET /visibility",
    { id: "listVisibility", summary: "Who may read each index.", reply: z.object({ indices: z.array(visibility) }) },
    async ({ context }) => ({ indices: await listVisibilities(context) }),
  ),
  route(
    "POST /visibility",
    {
      id: "changeVisibility",
      summary: "Make indices public, for licensed clients, or internal: all of them or none.",
      body: visibilityChange,
    },
    ({ context, input }) => changeVisibility(context, input),
  ),
];
