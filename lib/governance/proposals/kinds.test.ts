import "../overrides/revocation";
import { expect, it } from "vitest";
import { KINDS } from "./kinds";

it("has every kind, also where one of them is loaded first", () => {
  expect(Object.entries(KINDS).filter(([, kind]) => !kind)).toEqual([]);
});
