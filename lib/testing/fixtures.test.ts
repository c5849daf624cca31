import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { calculate } from "../engine/calculate";
import { LAST_DAY, marketOf } from "../engine/testing/market";
import { readEvidence } from "../assurance/verifier/read";
import { verifyEvidence } from "../assurance/verifier/verify";
import { parseMethodology } from "../methodology/parse";

// Files that people hold must open for ever. The backups among them are restored in lib/operations/backup.
const FOLDER = path.join(import.meta.dirname, "fixtures");
const named = (start: string) => readdirSync(FOLDER).filter((name) => name.startsWith(start));
const bytesOf = (name: string) => readFileSync(path.join(FOLDER, name));

it.each(named("evidence-"))("%s still verifies", (name) => {
  const { holds, checks } = verifyEvidence(readEvidence(bytesOf(name), name));
  expect([holds, checks.filter((check) => !check.holds)]).toEqual([true, []]);
});

it.each(named("methodology-"))("%s still gives its level", (name) => {
  const [A, D] = [
    { "2021-01-01": 900, "2021-04-10": 990 },
    { "2021-01-01": 25, "2021-04-20": 20 },
  ];
  const market = marketOf({ A, B: 400, C: 100, D, E: 1 });
  const runs = calculate({ indices: [parseMethodology(bytesOf(name).toString(), name)], market, through: LAST_DAY });
  // A has 25% and gains a tenth. D has 20% and loses a fifth.
  expect(runs.get("ROOT10")!.closes.at(-1)!.level).toBe("985.00");
});
