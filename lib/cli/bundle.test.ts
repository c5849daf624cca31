import { spawnSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { bundleOf } from "../../bin/bundle.js";
import { folderWith, lines } from "../market/read/testing/folder";

async function run(cwd: string, line: string) {
  const args = line.split(" ");
  const file = fileURLToPath(await bundleOf(args[0]!));
  const { status, stdout, stderr } = spawnSync(process.execPath, [file, ...args], { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}

it("runs a command from its bundle, in any folder, with the catalogue and with clear refusals", async () => {
  const cwd = folderWith({ "prices.csv": lines("date,asset,price", "2021-01-01,BTC,4") });
  expect(await run(cwd, "schedule MVDA10 --year 2021")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("\n2021-01-25,2021-01-26,2021-01-31\n"),
  });
  expect(await run(cwd, "schedule NONE --year 2021 --data .")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: There is no index "NONE"/),
  });
});

it("makes a bundle again only when its sources are no longer those that it was made from", async () => {
  const file = fileURLToPath(await bundleOf("schedule"));
  const [text, { ino }] = [readFileSync(file, "utf8"), statSync(file)];
  await bundleOf("schedule");
  expect(statSync(file).ino).toBe(ino);

  writeFileSync(file, "");
  writeFileSync(file.replace(/js$/, "sources"), "of other sources");
  await bundleOf("schedule");
  expect(readFileSync(file, "utf8") === text).toBe(true);
});
