import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { ROOT } from "../lib/platform/root";
import { plumbline, startServer, type Settings } from "./support/command";
import { bareTest as test, expect, withDatabase } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, OWN_PASSWORD, signIn, signInFirst } from "./support/steps";

function marketFolder(parent: string, name: string, rows: string[]) {
  const folder = path.join(parent, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, "prices.csv"), ["date,asset,price,supply,volume", ...rows, ""].join("\n"));
  return folder;
}

const row = (day: string, price: number) => `${day},BTC,${price},1000000,9000000`;
const HISTORY = [row("2021-01-01", 100), row("2021-01-31", 100), row("2021-02-01", 120), row("2021-02-02", 150)];
const levels = async (url: string) => (await fetch(`${url}/api/v1/indices/MVBTC/levels?format=csv`)).text();

test("a sandbox starts on its own database, again after kill -9, and stops on Ctrl-C", async ({ page, folder }) => {
  const settings = { PLUMBLINE_HOME: path.join(folder, "home") };
  const args = ["demo", "--data", marketFolder(folder, "market", HISTORY), "--as-of", "2021-02-02"];
  let server = await startServer(args, settings);
  try {
    expect(server.output()).toContain("Loading prices");
    expect(await levels(server.url)).toBe("date,level\n2021-01-31,10.00\n2021-02-01,12.00\n");
    await page.goto(`${server.url}/indices/MVBTC`);
    await expect(page.getByText("Rebased on 2021-01-31")).toBeVisible();
    await actAs(page, "Sample operator");
    await moveClock(page, "2021-02-03");
    expect((await plumbline(args, settings)).output).toContain("Another Plumbline is running");

    await server.stop("SIGKILL");
    server = await startServer(args.slice(1), settings, ["npm", "start", "--"]);
    expect(server.output()).toContain("Its clock stands at 2021-02-03 12:00 UTC");
    expect(await levels(server.url)).toContain("2021-02-02,15.00");

    // Only npm is killed, and the next start wants its port and its database at once.
    await server.stop("SIGKILL");
    server = await startServer([...args, "--reset"], { ...settings, PORT: new URL(server.url).port });
    expect(server.output()).toContain("Its clock stands at 2021-02-02 12:00 UTC");

    expect(await server.stop("SIGINT")).toBe(0);
    expect(existsSync(path.join(settings.PLUMBLINE_HOME, "postgres/data/postmaster.pid"))).toBe(false);
  } finally {
    await server.stop();
  }
  expect(await plumbline(["init"], settings)).toMatchObject({
    status: 1,
    output: expect.stringContaining("holds a sandbox"),
  });
});

test("a sandbox's database cannot be made live", async ({ folder }) => {
  const { DATABASE_URL } = JSON.parse(process.env.E2E!).settings;
  const result = await plumbline(["init"], { DATABASE_URL, PLUMBLINE_HOME: folder });
  expect(result).toMatchObject({ status: 1, output: expect.stringContaining("The database holds a sandbox") });
});

test("a live installation has one administrator, who makes the other accounts", async ({ page, browser, folder }) => {
  const settings = { PLUMBLINE_HOME: path.join(folder, "home") };
  expect((await plumbline(["serve"], settings)).output).toContain("Make one with plumbline init");
  const { output } = await plumbline(
    ["init", "--email", "Admin@example.com", "--data", marketFolder(folder, "past", HISTORY)],
    settings,
  );
  const password = /password +(\S+)/.exec(output)![1]!;
  expect((await plumbline(["demo"], settings)).output).toContain("holds a live installation");

  const inTheClear = await plumbline(["serve"], { ...settings, PLUMBLINE_URL: "http://indices.example.com" });
  expect(inTheClear).toEqual({ status: 1, output: expect.stringContaining("cross the network in the clear") });

  const { url, stop } = await startServer(["serve"], settings);
  try {
    const next = marketFolder(folder, "next", [row("2021-02-03", 160)]);
    const previewed = await plumbline(["import", "--data", next, "--preview"], settings);
    expect(previewed.output).toMatch(/It would publish the close of 2021-02-03 for .*MVBTC/);
    expect(await levels(url)).not.toContain("2021-02-03");
    const imported = await plumbline(["import", "--data", next], settings);
    expect(imported.output).toMatch(/Published the close of 2021-02-03 for .*MVBTC/);
    expect(await levels(url)).toContain("2021-02-03,16.00");
    const slip = await plumbline(
      ["import", "--data", marketFolder(folder, "slip", [row("2021-02-04", 1600)])],
      settings,
    );
    expect(slip.output).toMatch(/Held the closes from 2021-02-04 for .*MVBTC.* See \/console\/data\/findings\//);
    const share = marketFolder(folder, "share", ["2021-02-04,SAP.DE,100,1000,9000"]);
    expect(await plumbline(["import", "--data", share], settings)).toMatchObject({
      status: 1,
      output: expect.stringMatching(/--class equity.*--currency/),
    });
    const sample = await page.request.post(`${url}/api/auth/sandbox/sign-in`, {
      data: { email: "operator@sandbox.invalid" },
    });
    expect(sample.status()).toBe(404);

    await signIn(page, url, "admin@example.com", "not the password");
    await expect(alert(page)).toHaveText("The e-mail address or the password is wrong.");
    await expect(page.getByText(/sandbox|sample/i)).toHaveCount(0);
    await signInFirst(page, url, "admin@example.com", password);
    await page.getByLabel("Name").fill("First operator");
    await page.getByLabel("E-mail address").fill("operator@example.com");
    await button(page, "Create account").click();
    const first = (await page.getByRole("status").getByRole("button").getAttribute("title"))!.replace("Copy ", "");
    await expectAccessible(page);

    const operator = await (await browser.newContext()).newPage();
    await signInFirst(operator, url, "operator@example.com", first);
    await expect(operator.getByRole("heading", { name: "Inbox" })).toBeVisible();
    await button(page, "Change First operator").click();
    await page.getByRole("menuitem", { name: "Disable" }).click();
    await expect(page.getByText("Disabled", { exact: true })).toBeVisible();
    await operator.reload();
    await expect(operator.getByRole("heading", { name: "This page needs an account" })).toBeVisible();

    await page.goto(`${url}/account`);
    await page.getByLabel("Current password").fill(OWN_PASSWORD);
    await page.getByLabel("New password").fill("yet another one of mine");
    await button(page, "Change password").click();
    await expect(page).toHaveURL(`${url}/sign-in`);
  } finally {
    await stop();
  }
});

test("an installation holds the indices that were chosen, and one's own stay internal", async ({ page, folder }) => {
  const [data, documents] = [marketFolder(folder, "market", HISTORY), path.join(folder, "indices")];
  mkdirSync(documents);
  const document = readFileSync(path.join(ROOT, "docs/examples/square-root-ten.yaml"), "utf8");
  const { ticker } = parse(document);
  writeFileSync(path.join(documents, "own.yaml"), document.replace(/\d{4}-\d\d-\d\d/g, "2021-01-31"));
  const chosen = ["--data", data, "--index", documents, "--index", "mvbtc"];
  const tickersAt = async (url: string) =>
    (await (await fetch(`${url}/api/v1/indices`)).json()).indices.map((index) => index.ticker).sort();
  const serving = async (args: string[], settings: Settings, look: (url: string) => Promise<void>) => {
    const { url, stop } = await startServer(args, settings);
    await look(url).finally(stop);
  };
  const inNewHome = (name: string, use: (settings: Settings) => Promise<void>) =>
    withDatabase("template0", (DATABASE_URL) => use({ DATABASE_URL, PLUMBLINE_HOME: path.join(folder, name) }));

  await inNewHome("sandbox", async (settings) => {
    // The second start must not take on the catalogue.
    for (let start = 0; start < 2; start++) {
      await serving(["demo", ...chosen], settings, async (url) => {
        expect(await tickersAt(url)).toEqual(["MVBTC", ticker]);
        expect(await levels(url)).toContain("2021-02-02,15.00");
      });
    }
  });
  await inNewHome("live", async (settings) => {
    expect((await plumbline(["init", ...chosen], settings)).output).toContain(`Only staff can read ${ticker}.`);
    await serving(["serve"], settings, async (url) => {
      expect(await tickersAt(url)).toEqual(["MVBTC"]);
      expect((await fetch(`${url}/api/v1/indices/${ticker}/levels`)).ok).toBe(false);
    });
  });
  await inNewHome("empty", async (settings) => {
    expect((await plumbline(["init", "--empty", "--data", data], settings)).status).toBe(0);
    await serving(["serve"], settings, async (url) => {
      await page.goto(url);
      await expect(page.getByText("No index is public yet.")).toBeVisible();
      await expectAccessible(page);
    });
  });
});
