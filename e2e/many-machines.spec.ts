import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import path from "node:path";
import type { APIRequestContext } from "@playwright/test";
import { marketOf } from "../lib/engine/testing/market";
import { addAccount } from "../lib/access/accounts/accounts";
import { importMarket } from "../lib/testing/import-market";
import { writing } from "../lib/platform/context";
import { connect } from "../lib/platform/database/client";
import { migrate } from "../lib/platform/database/migrate";
import { freePort } from "../lib/platform/free-port";
import { startMailbox } from "../lib/testing/mailbox";
import { oweManyCloses } from "../lib/testing/many-indices";
import { discrepanciesIn } from "../lib/testing/proof";
import { startServer } from "./support/command";
import { bareTest as test, expect, withDatabase } from "./support/fixtures";

const INDICES = 210;
const password = "a password for the test";

test("two servers and three workers share only a database, and do each thing once", ({ folder, page, playwright }) =>
  withDatabase("template0", async (DATABASE_URL) => {
    await migrate(DATABASE_URL);
    const [db, mailbox] = [connect(DATABASE_URL), await startMailbox()];
    const { context, yesterday, closed } = await oweManyCloses(db, { indices: INDICES });
    await writing(context, async (scope) => {
      for (const role of ["operator", "supervisor", "oversight", "client"] as const) {
        await addAccount(scope, { email: `${role}@example.com`, name: role, role }, password);
      }
      // Programs stand in for people here, who have long since set up their accounts.
      await scope.db.user.updateMany({ data: { hasGeneratedPassword: false } });
    });
    const settings = {
      DATABASE_URL,
      PLUMBLINE_HOME: path.join(folder, "never-made"),
      PLUMBLINE_SECRET: randomBytes(24).toString("hex"),
      PLUMBLINE_SIGNING_KEY: randomBytes(32).toString("base64"),
      PLUMBLINE_SECOND_FACTOR: "optional",
      PLUMBLINE_SMTP_URL: mailbox.url,
      PLUMBLINE_MAIL_FROM: mailbox.from,
    };
    const PLUMBLINE_METRICS_PORT = String(await freePort());
    const workers = await Promise.all(
      [{ PLUMBLINE_METRICS_PORT }, {}, {}].map((own) => startServer(["worker"], { ...settings, ...own })),
    );
    const startWeb = () => startServer(["serve", "--no-worker"], settings);
    const [a, b] = await Promise.all([startWeb(), startWeb()]);
    const everyProcess = [...workers, a, b];
    try {
      const shownBy = async ({ url }: typeof a) => {
        await page.goto(`${url}/indices/I0`);
        const csv = await (
          await page.request.get(`${url}/api/v1/indices/I0/levels?from=${yesterday}&format=csv`)
        ).text();
        return [/\b10[1-9]\.00\b/.exec(await page.getByRole("main").innerText())?.[0], csv.trim().split(",").at(-1)];
      };

      await test.step("the workers publish each close", async () => {
        await expect.poll(closed).toBeGreaterThanOrEqual(INDICES);
        for (const server of [a, b, a, b]) expect(await shownBy(server)).toEqual(["101.00", "101.00"]);
      });

      const sessions = new Map<string, APIRequestContext>();
      const send = async (role: string, { url }: typeof a, route: string, data: object, method = "POST") => {
        if (!sessions.has(role)) {
          sessions.set(role, await playwright.request.newContext());
          // Signed in on one server, and known to both.
          await sessions
            .get(role)!
            .post(`${a.url}/api/auth/sign-in/email`, { data: { email: `${role}@example.com`, password } });
        }
        return (
          await sessions.get(role)!.fetch(`${url}/api/v1/${route}`, { method, data, headers: { origin: url } })
        ).status();
      };

      await test.step("a restatement that is approved on both servers at once is made once, and both serve it", async () => {
        const corrected = marketOf({ A0: { [yesterday]: 102 } }, { through: yesterday });
        const { correction: id } = await writing(context, (scope) =>
          importMarket(scope, corrected, { source: "a test" }),
        );
        const resolution = { resolution: "restate", reason: "The price was wrong." };
        expect(await send("operator", b, `corrections/${id}/resolution`, resolution, "PUT")).toBeLessThan(300);
        const { hash, approvers } = await db.proposal.findUniqueOrThrow({ where: { id } });
        const proposals = [{ id, hash }];
        expect(await send("operator", a, "decisions", { action: "submit", proposals })).toBeLessThan(300);
        for (const role of approvers) {
          await send(role, a, `proposals/${id}/comments`, { comment: "Checked." });
          const answers = await Promise.all(
            [a, b].map((server) => send(role, server, "decisions", { action: "approve", proposals })),
          );
          expect(answers.filter((status) => status < 300)).toHaveLength(1);
        }
        for (const server of [a, b]) expect(await shownBy(server)).toEqual(["102.00", "102.00"]);
        await expect
          .poll(() => mailbox.textsTo("client@example.com"))
          .toEqual([expect.stringContaining("The price was wrong.")]);
      });

      await test.step("metrics and readiness are on a port of their own", async () => {
        const monitor = `http://127.0.0.1:${PLUMBLINE_METRICS_PORT}`;
        expect((await fetch(`${monitor}/ready`)).status).toBe(200);
        const metrics = await (await fetch(`${monitor}/metrics`)).text();
        expect(metrics).toContain("\nplumbline_database_up 1\n");
        expect(metrics).toMatch(/\nplumbline_ledger_entries \d{3}/);
        expect(metrics).not.toMatch(/^plumbline_\w+ NaN/im);
      });

      await test.step("a server that is told to stop sees out the request that it has begun", async () => {
        const waiting = () =>
          db.$queryRaw`SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND NOT granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
        for (const worker of workers) expect(await worker.stop("SIGTERM")).toBe(0);
        const [answer, stopped] = await writing(context, async () => {
          const sent = send("operator", a, "proposals/COR-0001/comments", { comment: "The last word." });
          await expect.poll(waiting).toHaveLength(1);
          const stopping = a.stop("SIGTERM");
          await expect.poll(async () => (await fetch(`${a.url}/api/v1/health`)).status).toBe(503);
          return [sent, stopping];
        });
        expect([await answer, await stopped]).toEqual([204, 0]);
      });

      expect(await closed()).toBe(INDICES);
      expect(await db.close.count({ where: { day: new Date(yesterday), ticker: { startsWith: "I" } } })).toBe(
        INDICES + 1,
      );
      expect(await db.notice.count()).toBe(1);
      expect(mailbox.textsTo("client@example.com")).toHaveLength(1);
      expect(await discrepanciesIn(db)).toEqual([]);
      expect(existsSync(settings.PLUMBLINE_HOME)).toBe(false);

      const said = everyProcess.map(({ output }) => output()).join("\n");
      const logged = said.split("\n").flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []));
      expect(logged).toContainEqual(expect.objectContaining({ msg: "job", job: "close" }));
      expect(logged).toContainEqual(
        expect.objectContaining({ msg: "request", path: "/api/v1/decisions", status: 409 }),
      );
      expect(logged.filter(({ level }) => level === "error")).toEqual([]);
      for (const secret of [password, settings.PLUMBLINE_SECRET, settings.PLUMBLINE_SIGNING_KEY])
        expect(said).not.toContain(secret);
    } finally {
      await Promise.all([...everyProcess.map(({ stop }) => stop()), mailbox.stop(), db.$disconnect()]);
    }
  }));
