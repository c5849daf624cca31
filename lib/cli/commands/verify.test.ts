import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { Refusal } from "../../core/errors";
import { readEvidence } from "../../assurance/verifier/read";
import { readKeptCheckpoint } from "../../assurance/kept-checkpoints";
import { verify } from "./verify";

const HEAD = '{"format":"plumbline-evidence","version":1';

it.each([
  ["", "x is empty."],
  ["date,level\n2021-01-01,100", "x is not an evidence file: it is not JSON."],
  ["\u0000\u0001\u00ff", "x is not an evidence file: it is not JSON."],
  ["null", 'its "format" is not'],
  ["[".repeat(5000) + "]".repeat(5000), 'its "format" is not'],
  [`${HEAD},"kind":"clo`, "cut short or damaged"],
  ['{"format":"plumbline-evidence","version":2}', "is not in version 1 of the format"],
  [`${HEAD},"kind":"close"}`, "x has been altered, or is damaged. At index: "],
])("refuses junk with one reason: %#", (text, reason) => {
  const read = () => readEvidence(Buffer.from(text), "x");
  expect(read).toThrow(Refusal);
  expect(read).toThrow(reason);
  expect(() => readKeptCheckpoint(Buffer.from(text), "x")).toThrow("x is not a checkpoint.");
});

it("calls a claim unproved until the key that signed it is given", () => {
  const file = path.join(import.meta.dirname, "../../testing/fixtures/evidence-1-close.json");
  const [out, errors] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockReturnValue(true),
  );
  onTestFinished(() => void vi.restoreAllMocks());
  const notHeld = (key: string[]): string[] => {
    verify(file, { format: "json", key });
    const rows: { check: string; result: string }[] = JSON.parse(String(out!.mock.lastCall![0]));
    return rows.filter(({ result }) => result !== "holds").map(({ check, result }) => `${check} ${result}`);
  };
  expect(notHeld([JSON.parse(readFileSync(file, "utf8")).key])).toEqual([]);
  expect(errors).not.toHaveBeenCalled();
  expect(notHeld([])).toEqual(["claim unproved", "key unproved"]);
  expect(errors).toHaveBeenCalledWith(expect.stringContaining("Nothing shows who signed"));
});

it("says why a file or a key cannot be read", () => {
  const format = "csv";
  expect(() => verify("no-such.json", { format })).toThrow("no-such.json cannot be read: there is no such file.");
  expect(() => verify(import.meta.dirname, { format })).toThrow("it is a folder");
  expect(() => verify(import.meta.filename, { format, key: ["abc"] })).toThrow("64 hexadecimal digits");
});
