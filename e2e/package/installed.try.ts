import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { ROOT } from "../../lib/platform/root";
import { plumbline, startServer } from "../support/command";
import { bareTest as test, expect } from "../support/fixtures";
import { actAs, button, moveClock, signInFirst } from "../support/steps";

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, {
    cwd,
    env: { ...process.env, FORCE_COLOR: "0" },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();

/** Installs into an empty folder, and gives that folder. The market folder "market" is put beside the package. */
function install(parent: string, ...what: string[]) {
  const folder = path.join(parent, "my project");
  fs.mkdirSync(path.join(folder, "market"), { recursive: true });
  run(folder, "npm", "install", "--prefix", ".", "--no-audit", "--no-fund", "--loglevel=error", ...what);
  const rows = Array.from({ length: 90 }, (_, at) => {
    const day = new Date(Date.UTC(2021, 0, 1 + at)).toISOString().slice(0, 10);
    return `${day},BTC,${70 + at},1000000,9000000\n${day},ETH,10,1000000,9000000\n`;
  });
  fs.writeFileSync(path.join(folder, "market/prices.csv"), `date,asset,price,supply,volume\n${rows.join("")}`);
  return folder;
}

const commandIn = (folder: string) => [path.join(folder, "node_modules/.bin/plumbline")];

async function tryCommands(cwd: string) {
  const output = async (...args: string[]) => {
    const ended = await plumbline(args, {}, commandIn(cwd), { cwd });
    expect(ended.status, ended.output).toBe(0);
    return ended.output;
  };
  expect(await output("--help")).toContain("print daily levels");
  expect(await output("calc", "MVBTC", "--data", "market")).toContain("2021-02-10,MVBTC,11.00");
  expect(await output("verify", path.join(ROOT, "lib/testing/fixtures/evidence-1-close.json"))).toContain("holds");
}

/** The example in the docs, as a strict project with no other types would compile it. */
function tryLibrary(cwd: string) {
  const page = fs.readFileSync(path.join(ROOT, "docs/reference/library.md"), "utf8");
  const [, example, printed] = /```ts\n(.*?)```.*?```text\n(.*?)\n```/s.exec(page)!;
  fs.writeFileSync(path.join(cwd, "example.mts"), example!);
  const tsc = path.join(ROOT, "node_modules/typescript/bin/tsc");
  run(cwd, process.execPath, tsc, "--strict", "--module", "nodenext", "--typeRoots", "none", "example.mts");
  expect(run(cwd, process.execPath, "example.mjs")).toBe(printed);
}

async function trySandbox(cwd: string, page: Page) {
  const { url, stop } = await startServer(["demo"], {}, commandIn(cwd), { cwd });
  try {
    await page.goto(`${url}/indices/MVDA10`);
    await expect(page.locator(".recharts-curve").first()).toBeVisible();
    await page.screenshot({ path: test.info().outputPath("index.png") });
    await actAs(page, "Sample operator");
    await page.goto(`${url}/console/proposals/MVDA10-2025-06`);
    await button(page, "Submit").click();
    await expect(page.getByText("Submitted by Sample operator")).toBeVisible();
    await moveClock(page, "2025-06-26", { approving: true });
    await actAs(page, "Sample auditor");
    for (const route of [
      "console/oversight/meeting-pack/pdf?from=2025-04-01&through=2025-06-25",
      "api/v1/indices/MVDA10/factsheet",
      "api/v1/indices/MVDA10/guide?format=pdf",
    ]) {
      expect((await (await page.request.get(`${url}/${route}`)).body()).toString("latin1")).toMatch(/^%PDF[^]*\+Inter/);
    }
  } finally {
    expect(await stop()).toBe(0);
  }
  expect(fs.readdirSync(path.join(cwd, ".plumbline"))).toEqual(["sandbox"]);
}

/** Root hands this over to "nobody", who may not write to the package. */
async function tryLive(installed: string, page: Page) {
  const cwd = path.join(installed, "live");
  fs.mkdirSync(cwd);
  fs.chmodSync(cwd, 0o777);
  fs.chmodSync(path.dirname(installed), 0o755);
  const where = { cwd, ...(process.getuid?.() === 0 && { uid: 65_534, gid: 65_534 }) };
  const command = commandIn(installed);
  const made = await plumbline(["init", "--email", "admin@example.com"], {}, command, where);
  expect(made.status, made.output).toBe(0);
  const server = await startServer(["serve"], {}, command, where);
  try {
    await signInFirst(page, server.url, "admin@example.com", /password +(\S+)/.exec(made.output)![1]!);
    for (const args of [["import", "--data", "../market"], ["backup", "backup.gz"], ["audit"]]) {
      const { status, output } = await plumbline(args, {}, command, where);
      expect(status, output).toBe(0);
    }
    expect(server.output()).not.toContain("The worker stopped");
  } finally {
    expect(await server.stop()).toBe(0);
  }
}

test("the tarball of a fresh clone", async ({ folder, page }) => {
  const clone = path.join(folder, "clone");
  run(folder, "git", "clone", "--quiet", ROOT, clone);
  const tarball = process.env.TARBALL ?? path.join(clone, run(clone, "npm", "pack", "--silent"));
  // With no install scripts, as some package managers have it. The other test runs them.
  const installed = install(folder, "--ignore-scripts", tarball);
  fs.rmSync(clone, { recursive: true });

  await test.step("it holds no test, no secrets and no path of this machine", () => {
    const entries = fs.readdirSync(`${installed}/node_modules/plumbline`, { recursive: true, withFileTypes: true });
    const files = entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => path.join(parentPath, name));
    expect(files.filter((file) => /\.(test|spec)\.|\/testing\/|secrets\.json|\.env$/.test(file))).toEqual([]);
    const paths = [clone, ROOT].flatMap((one) => [one, encodeURIComponent(one)]);
    expect(files.filter((file) => paths.some((one) => fs.readFileSync(file).includes(one)))).toEqual([]);
  });
  await test.step("the commands", () => tryCommands(installed));
  await test.step("the library", () => tryLibrary(installed));
  await test.step("a live installation", () => tryLive(installed, page));
  await test.step("the sandbox", () => trySandbox(installed, page));
});

test("an install from git", async ({ folder, page }) => {
  const commit = run(ROOT, "git", "rev-parse", "HEAD");
  const installed = install(folder, `git+${pathToFileURL(ROOT).href}#${commit}`);
  await test.step("the commands", () => tryCommands(installed));
  await test.step("the library", () => tryLibrary(installed));
  await test.step("the sandbox", () => trySandbox(installed, page));
});
