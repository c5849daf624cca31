import { readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { plumbline, startServer, type Settings } from "./support/command";
import { bareTest as test, expect } from "./support/fixtures";
import { actAs, moveClock } from "./support/steps";

const PLUMBLINE_BACKUP_PASSPHRASE = "a passphrase for tests";
const PRICES = ["2021-01-01,BTC,100", "2021-01-31,BTC,100", "2021-02-01,BTC,120", "2021-02-02,BTC,150"];

test("a server outlives its database, and a backup taken as it runs is restored elsewhere", async ({
  page,
  folder,
}) => {
  const rows = PRICES.map((row) => `${row},1000000,9000000\n`);
  writeFileSync(path.join(folder, "prices.csv"), `date,asset,price,supply,volume\n${rows.join("")}`);
  const [home, elsewhere, file] = ["home", "elsewhere", "with-keys.age"].map((name) => path.join(folder, name)) as [
    string,
    string,
    string,
  ];
  const server = await startServer(["demo", "--data", folder, "--as-of", "2021-02-02"], { PLUMBLINE_HOME: home });
  const api = (route: string) => page.request.get(`${server.url}/api/v1/${route}`);
  const usual = path.join(folder, "usual.age");
  const kept = path.join(folder, "kept.txt");
  try {
    await page.goto(`${server.url}/indices/MVBTC`);
    await actAs(page, "Sample operator");

    // With no name to find its files by, the database cannot come back until this test lets it.
    const [data, away] = [path.join(home, "postgres/data"), path.join(home, "postgres/away")];
    process.kill(parseInt(readFileSync(path.join(data, "postmaster.pid"), "utf8")), "SIGKILL");
    renameSync(data, away);
    await expect.poll(() => server.output()).toContain("The database cannot be reached");
    await expect.poll(async () => (await page.request.get(page.url())).status()).toBe(503);
    expect(await (await api("indices")).json()).toMatchObject({
      status: 503,
      detail: expect.stringContaining("needs no restart"),
    });
    await page.reload();
    await expect(page.getByRole("heading", { name: "Plumbline is waiting for its database" })).toBeVisible();
    renameSync(away, data);

    await expect(page.getByText("Rebased on 2021-01-31")).toBeVisible();
    await moveClock(page, "2021-02-03");
    expect(await (await api("indices/MVBTC/levels?format=csv")).text()).toContain("2021-02-02,15.00");
    writeFileSync(kept, await (await api("ledger/checkpoint")).text());
    expect((await plumbline(["backup", usual], { PLUMBLINE_HOME: home })).output).toContain(
      "encrypted with the installation's secret",
    );
    const withKeys = ["backup", file, "--with-keys"];
    expect((await plumbline(withKeys, { PLUMBLINE_HOME: home })).output).toContain("needs a passphrase of its own");
    const backup = await plumbline(withKeys, { PLUMBLINE_HOME: home, PLUMBLINE_BACKUP_PASSPHRASE });
    expect(backup).toEqual({ status: 0, output: expect.stringContaining("also holds the signing key and the secret") });
    expect((await api("health")).status()).toBe(200);
  } finally {
    await server.stop();
  }

  const check = (settings: Settings) =>
    plumbline(["restore", usual, "--check"], { PLUMBLINE_HOME: elsewhere, ...settings });
  expect(await check({})).toEqual({ status: 1, output: expect.stringContaining("is encrypted") });
  const { secret } = JSON.parse(readFileSync(path.join(home, "secrets.json"), "utf8"));
  expect((await check({ PLUMBLINE_SECRET: secret })).output).toContain("is whole");

  const restored = await plumbline(["restore", file], { PLUMBLINE_HOME: elsewhere, PLUMBLINE_BACKUP_PASSPHRASE });
  expect(restored).toEqual({
    status: 0,
    output: expect.stringContaining("The signing key is in place.\nThe secret is in place."),
  });
  const audit = await plumbline(["audit", "--checkpoint", kept], { PLUMBLINE_HOME: elsewhere });
  expect(audit).toEqual({ status: 0, output: expect.stringContaining("Everything holds") });
});
