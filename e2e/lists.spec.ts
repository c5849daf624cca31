import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import { addDays, type Day } from "../lib/core/time/day";
import { startServer } from "./support/command";
import { bareTest as test, expect, withDatabase } from "./support/fixtures";
import { actAs, alert, button, expectAccessible, moveClock, panel } from "./support/steps";

const STOCKS = { ALDER: 40, BIRCH: 25, CEDAR: 80, ELM: 10 };

/** Four stocks at steady prices, of which the committee has chosen three. */
function writeMarket(folder: string) {
  const days = Array.from({ length: 26 }, (_, at) => addDays("2021-01-25" as Day, at));
  const stocks = Object.entries(STOCKS);
  const files = {
    assets: [
      "asset,name,class,currency",
      ...stocks.map(([id]) => `${id},${id[0]}${id.slice(1).toLowerCase()} Inc,equity,USD`),
    ],
    prices: [
      "date,asset,price",
      ...days.flatMap((day, at) => stocks.map(([id, price]) => `${day},${id},${(price * (100 + at)) / 100}`)),
    ],
    baskets: ["date,basket,asset", ...["ALDER", "BIRCH", "CEDAR"].map((id) => `2021-01-29,committee,${id}`)],
  };
  for (const [kind, rows] of Object.entries(files)) writeFileSync(path.join(folder, `${kind}.csv`), rows.join("\n"));
}

test("a committee's list goes from its upload to a client's pro-forma file", async ({ page, browser, folder }) => {
  writeMarket(folder);
  await withDatabase("template0", async (DATABASE_URL) => {
    const index = path.join(import.meta.dirname, "../docs/examples/committee.yaml");
    const args = ["demo", "--data", folder, "--index", index, "--as-of", "2021-02-10"];
    const { url, stop } = await startServer(args, { DATABASE_URL, PLUMBLINE_HOME: path.join(folder, "home") });
    try {
      const client = await (await browser.newContext({ baseURL: url })).newPage();

      await test.step("the operator tries a typed list, uploads the committee's, and sees it against the old", async () => {
        await page.goto(`${url}/indices/CHOSEN`);
        await actAs(page, "Sample operator");
        await page.getByRole("link", { name: "Lists", exact: true }).click();
        await expect(button(page, "Preview")).toBeEnabled();
        await expect(page.getByLabel("Or edit the latest list")).toHaveValue("asset\nALDER\nBIRCH\nCEDAR");
        await page.getByLabel("Or edit the latest list").fill("asset\nALDER\nELMM");
        await page.getByLabel("In effect after the close of").fill("2021-02-16");
        await button(page, "Preview").click();
        await expect(alert(page)).toContainText("names ELMM, of which there is no record");

        await page.getByLabel("File of the list").setInputFiles({
          name: "Committee, February.csv",
          mimeType: "text/csv",
          buffer: Buffer.from("Ticker;Weight\r\nALDER;50,0%\r\nCEDAR;30,0%\r\nELM;20,0%\r\n"),
        });
        await page.getByLabel("Data date").fill("2021-02-09");
        await page.getByLabel("Source").fill("The index committee");
        await button(page, "Preview").click();
        const changes = panel(page, "Against the old list");
        await expect(changes.getByRole("row", { name: "ELM" })).toContainText(/Added.*20\.00%/);
        await expect(changes.getByRole("row", { name: "BIRCH" })).toContainText(/Deleted.*33\.33%/);
        await expectAccessible(page);
        await button(page, "Enter the list").click();
      });

      await test.step("it is approved like any review, and no client sees it before", async () => {
        await expect(page.getByRole("heading", { name: "CHOSEN, list of 2021-02-16" })).toBeVisible();
        await expect(panel(page, "Additions and deletions").getByRole("row", { name: "BIRCH" })).toContainText(
          "not on the list",
        );
        await button(page, "Submit").click();
        await expect(page.getByText("Submitted by Sample operator")).toBeVisible();
        await client.goto("/indices/CHOSEN");
        await expect(panel(client, "Constituents")).toContainText("BIRCH");
        expect(await client.content()).not.toMatch(/Elm Inc|2021-02-16/);
        await actAs(page, "Sample supervisor");
        await button(page, "Approve").click();
        await expect(panel(page, "Timeline")).toContainText("told clients");
      });

      await test.step("the client reads the announcement, and downloads the pro-forma file", async () => {
        await client.reload();
        await expect(panel(client, "Coming up")).toContainText("1 addition and 1 deletion");
        await client.goto("/indices/CHOSEN/reviews/2021-02-16-list");
        await expectAccessible(client);
        await client.getByRole("link", { name: "Pro-forma files" }).click();
        const [file] = await Promise.all([
          client.waitForEvent("download"),
          client.getByRole("link", { name: /^Pro-forma constituents as csv$/i }).click(),
        ]);
        const { data } = Papa.parse<Record<string, string>>(readFileSync(await file.path(), "utf8").trim(), {
          header: true,
        });
        expect(data.map(({ asset, weight }) => `${asset} ${Number(weight)}`)).toEqual([
          "ALDER 0.5",
          "CEDAR 0.3",
          "ELM 0.2",
          "BIRCH 0",
        ]);
      });

      await test.step("after its close the index holds it", async () => {
        await moveClock(page, "2021-02-18");
        await page.goto(`${url}/console/lists`);
        await expect(panel(page, "Lists on record").getByRole("row", { name: "2021-02-16" })).toContainText(
          "In effect",
        );
        await client.goto("/indices/CHOSEN");
        await expect(panel(client, "Constituents")).toContainText("ELM");
      });
    } finally {
      await stop();
    }
  });
});
