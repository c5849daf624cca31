import { expect, it } from "vitest";
import { readRegister } from "../../governance/registers/read-registers";
import { REGISTERS } from "../../governance/registers/registers";
import type { Day } from "../../core/time/day";
import { noonUtc } from "../../core/time/instant";
import { writing } from "../../platform/context";
import { recordNewIndices } from "../../calculation/indices";
import { indicesNamed, sandboxOf, smallMarket } from "../../testing/sandbox";
import { REGISTER_SCENES } from "./registers";

it("gives every register a past", async () => {
  const box = await sandboxOf({ market: smallMarket({}, { ETH: { "2021-01-01": 100 } }) });
  // The scenes name it, and need none of its closes.
  await writing(box.visitor, (scope) => recordNewIndices(scope, indicesNamed("MOON")));
  for (const scene of REGISTER_SCENES) {
    await box.db.sandboxClock.updateMany({ data: { now: new Date(noonUtc(scene.day as Day)) } });
    await scene.play(box);
  }
  const statuses = async ({ name }: { name: string }) =>
    (await readRegister(box.as("auditor"), name)).map(({ status }) => status);
  expect(await Promise.all(REGISTERS.map(statuses))).toEqual([
    ["Open", "Done"],
    ["Planned", "Held"],
    ["Held"],
    ["Unassigned", "Answered"],
    ["Open"],
    ["Overdue", "In use", "In use"],
    ["In force", "In force", "In force"],
  ]);
});
