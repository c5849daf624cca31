import { describe, expect, it } from "vitest";
import { readFile } from "./testing/file";
import { lines, read, refusalOf } from "./testing/folder";

describe("assets files that add up", () => {
  const full = { "assets.csv": lines("asset,name,class,currency,exchange", "A,,equity,EUR,XETR") };
  const names = { "assets.csv": lines("asset,name,currency,country", "A,Alpha,,DE", "B,Beta,n/a,") };

  it("fill each other's missing cells, in either order", () => {
    const assets = [
      { asset: "A", name: "Alpha", class: "equity", currency: "EUR", exchange: "XETR", country: "DE" },
      { asset: "B", name: "Beta", class: "crypto", currency: "USD" },
    ];
    expect([read(full, names).assets, read(names, full).assets]).toEqual([assets, assets]);
  });

  it("are refused where two cells differ", () => {
    expect(refusalOf(full, names, { "assets-2.csv": lines("asset,currency", "A,USD") })).toBe(
      "assets-2.csv, line 2: the asset A contradicts assets.csv, line 2.",
    );
  });
});

it("--class and --currency describe the assets that nothing else does", () => {
  const mapping = { class: "equity", currency: "GBp" } as const;
  expect(readFile(lines("date,asset,price", "2021-01-05,A,1", "2021-01-06,A,2"), mapping).assets).toEqual([
    { asset: "A", name: "A", class: "equity", currency: "GBX" },
  ]);
  expect(readFile(lines("asset,name,currency", "A,Alpha,EUR"), mapping, "assets.csv").assets).toEqual([
    { asset: "A", name: "Alpha", class: "equity", currency: "EUR" },
  ]);
});
