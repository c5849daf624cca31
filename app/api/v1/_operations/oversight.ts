import { z } from "zod";
import { printPack } from "@/lib/assurance/meeting-pack/print-pack";
import { readPack } from "@/lib/assurance/meeting-pack/read-pack";
import { complain } from "@/lib/governance/registers/complain";
import { addEntry, takeStep } from "@/lib/governance/registers/keep";
import { formOptions, readEntry, readRegister } from "@/lib/governance/registers/read-registers";
import { REGISTERS } from "@/lib/governance/registers/registers";
import { date, FileReply, instant, next, pageById, pageQuery, routesOf } from "../_api";
import { created, person, texts } from "./shapes";

const route = routesOf("Oversight");
const inRegister = z.object({ register: z.string().meta({ example: "actions" }) });
const ofEntry = inRegister.extend({ id: z.string() });
const values = z
  .record(z.string(), z.unknown())
  .describe("By field, as /registers describes them. A person is given by id.");

const form = z.record(
  z.string(),
  z.object({
    kind: z.string(),
    label: z.string(),
    hint: z.string().optional(),
    optional: z.boolean().optional(),
    choices: texts.optional(),
    confidential: z.boolean().optional(),
  }),
);
const step = z.object({ label: z.string(), form: form.describe("Its fields, by name.") });

const entry = z.object({
  id: z.string(),
  title: z.string(),
  status: z.string(),
  isOverdue: z.boolean(),
  isWithheld: z.boolean().describe("Its confidential fields are left out for you."),
  values,
  openedAt: instant,
  closed: z.object({ at: instant, as: z.string() }).optional(),
  steps: texts.describe("Those that you may take."),
  history: z.array(z.object({ step: z.string(), values, at: instant, actor: person.optional() })),
});

export const OVERSIGHT = [
  route(
    "POST /complaints",
    {
      id: "complain",
      summary: "Makes a complaint. The outcome is mailed.",
      isOpen: true,
      maxBytes: 2 ** 16,
      body: z.object({ name: z.string(), email: z.string(), complaint: z.string(), indices: texts.optional() }),
      status: 201,
      reply: created,
    },
    async ({ context, body, address }) => ({ id: await complain(context, body, address) }),
  ),
  route(
    "GET /registers",
    {
      id: "listRegisters",
      summary: "The registers, the fields of each step, and who can own an entry.",
      reply: z.object({
        registers: z.array(
          z.object({
            name: z.string(),
            label: z.string(),
            purpose: z.string(),
            opening: step,
            steps: z.record(z.string(), step),
          }),
        ),
        people: z.array(person.omit({ role: true })),
      }),
    },
    async ({ context }) => ({ ...(await formOptions(context)), registers: REGISTERS }),
  ),
  route(
    "GET /registers/{register}",
    {
      id: "readRegister",
      summary: "Open entries by due date, then closed ones from the latest.",
      params: inRegister,
      query: z.object(pageQuery),
      reply: z.object({ entries: z.array(entry), next }),
    },
    async ({ context, params, query }) => pageById("entries", await readRegister(context, params.register), query),
  ),
  route(
    "POST /registers/{register}",
    {
      id: "addRegisterEntry",
      summary: "Adds an entry.",
      params: inRegister,
      body: z.object({ values }),
      status: 201,
      reply: created,
    },
    async ({ context, params, body }) => ({ id: await addEntry(context, params.register, body.values) }),
  ),
  route(
    "GET /registers/{register}/{id}",
    {
      id: "readRegisterEntry",
      summary: "An entry, with its history.",
      params: ofEntry,
      reply: entry,
    },
    ({ context, params }) => readEntry(context, params.register, params.id),
  ),
  route(
    "POST /registers/{register}/{id}/steps",
    {
      id: "takeRegisterStep",
      summary: "Takes a step on an entry.",
      params: ofEntry,
      body: z.object({
        step: z.string(),
        seen: z.int().describe("The length of its history as you read it. If it has grown, the answer is 409."),
        values,
      }),
    },
    ({ context, params, body }) => takeStep(context, { ...params, ...body }),
  ),
  route(
    "GET /meeting-pack",
    {
      id: "printMeetingPack",
      summary: "The oversight function's meeting pack for a period.",
      query: z.object({ from: date, through: date }),
      files: { "application/pdf": "The pack." },
    },
    async ({ context, query }) => {
      const pack = await readPack(context, query);
      const name = ["meeting pack", pack.from, "to", pack.through, ...pack.labels]
        .join(" ")
        .toLowerCase()
        .replaceAll(" ", "-");
      return new FileReply({ name: `${name}.pdf`, type: "application/pdf", body: await printPack(pack) });
    },
  ),
];
