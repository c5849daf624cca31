/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from that pattern. */
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test as base } from "@playwright/test";
import pg from "pg";
import { startMailbox, type Mailbox } from "../../lib/testing/mailbox";
import { startServer, type Settings } from "./command";

export { expect } from "@playwright/test";

const prepared = () => JSON.parse(process.env.E2E!);

interface Sandbox {
  readonly url: string;
  /** For a command that is to reach it. */
  readonly settings: Settings;
}

/** A copy of a database on the tests' own server: "template0" for an empty one. */
export async function withDatabase(template: string, use: (url: string) => Promise<void>) {
  const urlOf = (database: string) => prepared().settings.DATABASE_URL.replace(/\w+$/, database);
  const name = `copy_${randomUUID().replaceAll("-", "")}`;
  const admin = new pg.Client(urlOf("postgres"));
  await admin.connect();
  await admin.query(`CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  await use(urlOf(name));
  await admin.query(`DROP DATABASE ${name} WITH (FORCE)`);
  await admin.end();
}

function withSandbox(use: (url: string, settings: Settings) => Promise<void>, more: Settings = {}) {
  return withDatabase("original", async (DATABASE_URL) => {
    const own = { ...prepared().settings, ...more, DATABASE_URL };
    const server = await startServer(["demo"], own);
    await use(server.url, own);
    await server.stop();
  });
}

/** For a test that starts what it needs. An error in a page's scripts fails it. */
export const bareTest = base.extend<{ folder: string }>({
  launchOptions: [({}, use) => use(prepared().browser), { scope: "worker" }],
  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on("pageerror", ({ message }) => errors.push(`${page.url()}: ${message}`));
    await use(page);
    base.expect(errors).toEqual([]);
  },
  folder: async ({}, use) => {
    const folder = mkdtempSync(path.join(tmpdir(), "plumbline-e2e-"));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
});

/** For a test that changes things: it gets a fresh simulated sandbox of its own, which mails to `mailbox`. */
export const test = bareTest.extend<{ mailbox: Mailbox }>({
  mailbox: async ({}, use) => {
    const mailbox = await startMailbox();
    await use(mailbox);
    await mailbox.stop();
  },
  baseURL: ({ mailbox }, use) =>
    withSandbox(use, {
      PLUMBLINE_SMTP_URL: mailbox.url,
      PLUMBLINE_MAIL_FROM: mailbox.from,
      PLUMBLINE_WEBHOOKS_PRIVATE: "allow",
    }),
});

/** For tests that only read, and so can share one sandbox. */
export const readingTest = bareTest.extend<object, { shared: Sandbox }>({
  shared: [({}, use) => withSandbox((url, settings) => use({ url, settings })), { scope: "worker" }],
  baseURL: ({ shared }, use) => use(shared.url),
});
