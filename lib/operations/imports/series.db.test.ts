import { describe, expect, it } from "vitest";
import { basketLists } from "../../engine/market/kinds/baskets";
import { fileAt, fileOf } from "../../market/read/input";
import { folderWith, lines } from "../../market/read/testing/folder";
import { presentKnowledge } from "../../market/store/knowledge";
import { loadRecords } from "../../market/store/load-market";
import { reading, writing } from "../../platform/context";
import { importDesk } from "../../testing/import-desk";
import { discrepanciesIn } from "../../testing/proof";
import { layoutOf, openAsBefore } from "./remembered";
import { takeFiles } from "./take-files";
import type { ImportedFile } from "./terms";

const list = (...assets: string[]) => ["date,basket,asset", ...assets.map((asset) => `2021-02-19,core,${asset}`)];
const HOLDINGS = ["Holdings as of 2021-02-09", "Ticker,Weight (%),Quantity,Price", "B,100,7,100"];

describe("imported series", () => {
  it("keep each version of a list, of which the later replaces all of the earlier", async () => {
    const desk = await importDesk();
    const now = async () => presentKnowledge(await reading(desk.as("operator")));
    const membersAt = async (known: Awaited<ReturnType<typeof now>>) =>
      basketLists(await loadRecords(desk.db, known, ["baskets"]), "core").map(({ members }) =>
        members.map(({ asset }) => asset),
      );

    const preview = await desk.preview(list("B", "A"));
    expect(preview.contents?.tables).toMatchObject([{ kind: "baskets", count: 2 }]);
    expect(preview.notes).toEqual(["No index takes its members from the basket core."]);
    expect((await desk.take(list("B", "A"))).saved?.records).toBe(2);
    const first = await now();
    expect((await desk.take(list("A", "B"))).saved).toBeUndefined();
    await desk.take(list("B"));
    expect([await membersAt(first), await membersAt(await now())]).toEqual([[["A", "B"]], [["B"]]]);

    await desk.take(["Date,Close", "2021-02-08,10", "2021-02-09,11"], {}, "levels-OUT.csv");
    await desk.take(["date,index,level", "2021-02-09,OUT,12"]);
    const market = await loadRecords(desk.db, await now(), ["levels"]);
    expect(market.history("levels", "OUT").map(({ level }) => level)).toEqual(["10", "12"]);
    expect(await discrepanciesIn(desk.db)).toEqual([]);
  });

  it("are passed over in a folder if they cannot be read and no index needs them, and refused by themselves", async () => {
    const desk = await importDesk();
    const folder = folderWith({
      "levels.csv": lines("game,stage", "chess,3"),
      "baskets.csv": lines(...list("A", "A")),
    });
    const take = (isInFolder: boolean) =>
      writing(desk.as("operator"), (scope) => {
        const files = (["levels", "baskets"] as const).map((kind) => ({
          file: fileAt(`${folder}/${kind}.csv`),
          mapping: { kind },
          isInFolder,
        }));
        return takeFiles(scope, files, { source: "Vendor" });
      });
    const { saved, notes } = await take(true);
    expect(saved).toBeUndefined();
    expect(notes.filter((note) => note.includes("was not read, as nothing here needs it"))).toHaveLength(2);
    await expect(take(false)).rejects.toThrow("levels.csv has no header");
  });

  it("do not change how a source's holdings are read, where it has sent them for their prices", () => {
    const given = { file: fileOf("FUND.csv", Buffer.from(lines(...HOLDINGS))), mapping: {} };
    const open = (remembered = new Map<string, ImportedFile>()) => openAsBefore(given, remembered, [], () => {});
    const layout = layoutOf(open());
    const earlier = { name: "FUND.csv", sha256: "", kind: "prices", layout, mapping: {}, rows: 1, records: 0 } as const;
    expect([open().header.kind, open(new Map([[layout, earlier]])).header.kind]).toEqual(["baskets", "prices"]);
  });
});
