import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { Refusal } from "../core/errors";
import type { Context } from "../platform/context";
import { ROOT } from "../platform/root";
import { sandboxOf } from "../testing/sandbox";
import { ANYONE, PROPOSAL, type Row } from "../testing/who-may/who";

/** Each file in that folder has the use cases of one area. */
const FOLDER = path.join(ROOT, "lib/testing/who-may");
const areas = await Promise.all(readdirSync(FOLDER).map((name) => import(path.join(FOLDER, name))));
const TABLE: Row[] = areas.flatMap((area) => area.TABLE ?? []);
const INTERNAL: string[] = areas.flatMap((area) => area.INTERNAL ?? []);

/** Every exported function whose first argument is a context, by name, with its file. */
function findUseCases(): Map<string, string> {
  const folder = path.join(ROOT, "lib");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (name) => /(?<!\.test)\.ts$/.test(name) && !/testing|generated/.test(name),
  );
  const found = files.flatMap((name) =>
    [
      ...readFileSync(path.join(folder, name), "utf8").matchAll(
        /export (?:async )?function (\w+)\(\s*(?:\w+|\{[^}]*\}): Context\b|export const (\w+) = offThread\(/g,
      ),
    ].map(([, own, threaded]) => [(own ?? threaded)!, path.join(folder, name)] as const),
  );
  return new Map(found.filter(([name]) => !INTERNAL.includes(name)));
}

it("lets each role, and a visitor, use just the use cases that the table gives it", async () => {
  const useCases = findUseCases();
  expect([...new Set(TABLE.map(([name]) => name))].sort()).toEqual([...useCases.keys()].sort());

  const box = await sandboxOf();
  const [proposal, entries] = [await box.proposal("MVDA-2021-03"), await box.db.ledgerEntry.count()];
  const mayCall = async (call: (context: Context) => unknown, who: string) => {
    try {
      await call(who === "visitor" ? box.visitor : box.as(who));
    } catch (error) {
      // Any other failure is about the arguments, and so comes from behind the check.
      return !(error instanceof Refusal) || error.code !== (who === "visitor" ? "unauthenticated" : "forbidden");
    }
    return true;
  };
  for (const [name, who, ...given] of TABLE) {
    const useCase = (await import(useCases.get(name)!))[name];
    const call = (context: Context) => useCase(context, ...given.map((one) => (one === PROPOSAL ? proposal : one)));
    const admitted = [];
    for (const role of ANYONE) if (await mayCall(call, role)) admitted.push(role);
    expect.soft(admitted.sort(), `${name} ${given.filter((one) => typeof one === "string")}`).toEqual([...who].sort());
  }
  expect(await box.db.ledgerEntry.findMany({ where: { sequence: { gt: entries } } })).toEqual([]);
});
