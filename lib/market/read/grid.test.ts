import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { check } from "../../engine/testing/property";
import { Grid } from "./grid";

const rowsOf = (grid) =>
  Array.from({ length: grid.length }, (_, row) => ({
    line: grid.line(row),
    cells: Array.from({ length: grid.width(row) }, (_, at) => grid.cell(row, at)),
  }));

describe("a grid", () => {
  it("reads back whatever Papa Parse writes, trimmed, without empty rows, and with each row's line", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1é"", ;\t\n'), maxLength: 5 });
    const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }));
    check(
      1000,
      fc.property(
        table,
        fc.constantFrom(",", ";", "\t"),
        fc.boolean(),
        fc.boolean(),
        (rows, delimiter, quotes, ends) => {
          const written = rows.map((row) => Papa.unparse([row], { delimiter, quotes }));
          const expected = rows
            .map((row, at) => ({
              line: [...written.slice(0, at), ""].join("\n").split("\n").length,
              cells: row.map((text) => text.trim()),
            }))
            .filter(({ cells }) => cells.some(Boolean));
          const grid = new Grid(written.join("\n") + (ends ? "\n" : ""), delimiter);
          expect([rowsOf(grid), grid.broken.size]).toEqual([expected, 0]);
        },
      ),
    );
  });

  it("allows spaces around a quoted cell, and a quotation mark inside a plain one", () => {
    expect(rowsOf(new Grid('a, "b, c" ,5" disk', ","))).toEqual([{ line: 1, cells: ["a", "b, c", '5" disk'] }]);
  });

  it.each(['a,b\nc,"d\ne,f\n', 'a,b\n"c"d,e\n'])("names the line of the broken quotation in %j", (text) => {
    const grid = new Grid(text, ",");
    expect([...grid.broken].map((row) => grid.line(row))).toEqual([2]);
  });
});
