import { z } from "zod";
import { printPack } from "@/lib/assurance/meeting-pack/print-pack";
import { readPack } from "@/lib/assurance/meeting-pack/read-pack";
import { complain } from "@/lib/governance/registers/complain";
import { addEntry, takeStep } from "@/lib/governance/registers/keep";
import { formOptions, readEntry, readRegister } from "@/lib/governance/registers/read-registers";
import { REGISTERS } from "@/lib/governance/registers/registers";
import { date, FileReply, instant, next, operation, pageOf, pageQuery } from "../_api";
import { created, person, texts } from "./shapes";

const tag = "Oversight";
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
  operation(
    {
      id: "complain",
      method: "POST",
      path: "/complaints",
      tag,
      summary: "Makes a complaint. The outcome is mailed.",
      isOpen: true,
      maxBytes: 2 ** 16,
      body: z.object({ name: z.string(), email: z.string(), complaint: z.string(), indices: texts.optional() }),
      status: 201,
      reply: created,
    },
    async ({ context, body, address }) => ({ id: await complain(context, body, address) }),
  ),
  operation(
    {
      id: "listRegisters",
      method: "GET",
      path: "/registers",
      tag,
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
  operation(
    {
      id: "readRegister",
      method: "GET",
      path: "/registers/{register}",
      tag,
      summary: "Open entries by due date, then closed ones from the latest.",
      params: inRegister,
      query: z.object(pageQuery),
      reply: z.object({ entries: z.array(entry), next }),
    },
    async ({ context, params, query }) => {
      const { items, next } = pageOf(await readRegister(context, params.register), query, ({ id }) => id);
      return { entries: items, next };
    },
  ),
  operation(
    {
      id: "addRegisterEntry",
      method: "POST",
      path: "/registers/{register}",
      tag,
      summary: "Adds an entry.",
      params: inRegister,
      body: z.object({ values }),
      status: 201,
      reply: created,
    },
    async ({ context, params, body }) => ({ id: await addEntry(context, params.register, body.values) }),
  ),
  operation(
    {
      id: "readRegisterEntry",
      method: "GET",
      path: "/registers/{register}/{id}",
      tag,
      summary: "An entry, with its history.",
      params: ofEntry,
      reply: entry,
    },
    ({ context, params }) => readEntry(context, params.register, params.id),
  ),
  operation(
    {
      id: "takeRegisterStep",
      method: "POST",
      path: "/registers/{register}/{id}/steps",
      tag,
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
  operation(
    {
      id: "printMeetingPack",
      method: "GET",
      path: "/meeting-pack",
      tag,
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
