import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../platform/root";
import { shellWith } from "../testing/run";
import { chooseIndices } from "./choose-indices";

const EXAMPLES = path.join(ROOT, "docs/examples");
const OWN = path.join(EXAMPLES, "research-leaders.yaml");
const [, DERIVED] = /```yaml\n(.*?)```/s.exec(readFileSync(path.join(ROOT, "docs/reference/derived.md"), "utf8"))!;
const { pathOf } = shellWith({ "derived.yaml": DERIVED, "none/notes.txt": "", "twin.yaml": readFileSync(OWN, "utf8") });
const chosen = (options) => {
  const { indices, visibilities } = chooseIndices(options, "internal")!;
  return indices.map(({ ticker }) => `${ticker} ${visibilities.get(ticker) ?? "public"}`);
};

it("leaves it to the catalogue, or holds nothing", () => {
  expect(chooseIndices({}, "internal")).toBeUndefined();
  expect(chosen({ empty: true })).toEqual([]);
});

it("brings what an index is built on, and narrows the audience of one's own alone", () => {
  expect(chosen({ index: ["mvda5", OWN] })).toEqual(["MVDA public", "MVDA5 public", "RESEARCH6 internal"]);
  expect(chosen({ index: [OWN], visibility: "licensed" })).toEqual(["RESEARCH6 licensed"]);
});

it("refuses a derived index, which no installation can publish", () => {
  expect(() => chosen({ index: [pathOf("derived.yaml")] })).toThrow("THREEX2 is a derived index (leveraged)");
});

it("takes a folder's documents, each once", () => {
  expect(chosen({ index: [EXAMPLES, OWN] }).filter((one) => one.endsWith("internal"))).toHaveLength(4);
});

it.each([
  [{ index: [pathOf("none")] }, "holds no methodology file"],
  [{ index: ["NOSUCH"] }, 'There is no index "NOSUCH"'],
  [{ index: [OWN, pathOf("twin.yaml")] }, "Two of the indices have the ticker RESEARCH6"],
  [{ index: [OWN], visibility: "secret" }, "must be public, licensed or internal"],
  [{ index: ["MVDA"], visibility: "internal" }, "--visibility is for your own indices"],
])("refuses %j", (options, message) => {
  expect(() => chooseIndices(options, "internal")).toThrow(message);
});
