import { describe, expect, it } from "vitest";
import { lines } from "../../market/read/testing/folder";
import { shellWith } from "../testing/run";

const plumbline = shellWith({
  "kurse.csv": lines(
    "Datum;Schluss;Umsatz;Dividende",
    "02/01/2024;1.234,50;;0,25",
    "01/01/2024;1.200;2,5K;",
    "02/01/2024;;7;",
  ),
});

describe("plumbline read", () => {
  it("names the option that settles an ambiguity, and prints nothing", () => {
    expect(plumbline("read kurse.csv --asset A")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: kurse.csv, line 2: .* --dates day-first or --dates month-first.\n$/),
    });
  });

  it("prints a market folder's rows in order, merged, and with their events", () => {
    expect(plumbline("read kurse.csv --asset A --dates day-first")).toEqual({
      status: 0,
      stdout: lines(
        "date,asset,price,supply,volume,dividend,split",
        "2024-01-01,A,1200,,2500,,",
        "2024-01-02,A,1234.5,,7,0.25,",
      ),
      stderr: expect.stringContaining("a dividend of 0.25 on 2024-01-02"),
    });
  });
});
