import { expect, it } from "vitest";
import { methodologyText } from "../../engine/testing/methodology";
import { parseMethodology } from "../../methodology/parse";
import { readCatalogue } from "../../methodology/catalogue";
import { readableTickers } from "../../publication/audience";
import { loadIndex } from "../../calculation/indices";
import { levelsOf } from "../../publication/levels";
import { apiOf } from "../../testing/api";
import { capAt, changesOf } from "../../testing/changes";
import { sandboxOf, smallMarket } from "../../testing/sandbox";
import { catchUp } from "../../operations/installation";
import { commentOnConsultation } from "./consultation/comment";
import { readConsultation } from "./consultation/read-consultations";
import { respondToComment } from "./consultation/respond";
import { workOutBackTest } from "./impact/work-out";
import { proposeCessation, type CessationInput } from "./propose-cessation";
import { proposeLaunch, type LaunchInput } from "./propose-launch";
import { readLifecycleProposal } from "./read-proposals";
import { copyOf, readStartingFile } from "./starting-points";

async function start() {
  const box = await sandboxOf({ market: smallMarket({ through: "2021-07-31" }) });
  const reason = "Clients ask for it.";
  return {
    ...box,
    ...changesOf(box),
    async launch(source: string, more: Partial<LaunchInput> = {}) {
      const id = await proposeLaunch(box.as("operator"), { source, reason, ...more });
      await workOutBackTest(box.visitor, id);
      return id;
    },
    cease: (ticker: string, more: Partial<CessationInput> = {}) =>
      proposeCessation(box.as("operator"), { ticker, reason, commentDays: 2, ...more }),
  };
}

it("launches an index only with the board's approval, and later ceases it", async () => {
  const box = await start();
  const id = await box.launch(methodologyText());
  expect((await box.proposal(id)).approvers).toEqual(["supervisor", "oversight", "board"]);
  await box.sign(id, 2);
  expect(await readableTickers(box.visitor)).not.toContain("TEST");
  expect(JSON.stringify(await box.notices())).not.toContain("TEST");
  await box.act("board", "approve", [id]);

  expect(await loadIndex(box.db, "TEST")).toMatchObject({ launch: "2021-03-26" });
  const { backTest } = await readLifecycleProposal(box.as("board"), id);
  const adopted = await levelsOf(box.db, "TEST");
  expect(adopted).toHaveLength(54);
  expect(backTest).toMatchObject({ levels: adopted.map(({ date, level }) => [date, null, level]) });
  expect((await box.proposal("TEST-2021-03")).status).toBe("draft");

  const end = await box.cease("TEST", { successor: "mvda" });
  await box.sign(end, 1);
  expect(await readConsultation(box.visitor, end)).toMatchObject({ stage: "consulting", commentsUntil: "2021-03-28" });
  await commentOnConsultation(
    box.visitor,
    end,
    { name: "A fund", email: "a@example.com", text: "When?", confidential: false },
    "",
  );
  await expect(box.act("oversight", "approve", [end])).rejects.toThrow("consultation runs to the end of 2021-03-28");
  await box.move("2021-03-29", true);
  await expect(box.act("oversight", "approve", [end])).rejects.toThrow("1 comment with no response");
  const [comment] = (await readLifecycleProposal(box.as("operator"), end)).comments;
  await respondToComment(box.as("operator"), comment!.id, { material: true, text: "In May." });
  await box.act("oversight", "approve", [end]);
  expect((await box.notices("TEST"))[0]).toMatchObject({ kind: "cessation", effective: "2021-05-28" });

  await box.move("2021-07-05", true);
  expect((await loadIndex(box.db, "TEST")).cessation).toMatchObject({ lastDay: "2021-05-28", successor: "MVDA" });
  const levels = await levelsOf(box.db, "TEST");
  expect([levels.slice(0, 54), levels.at(-1)!.date]).toEqual([adopted, "2021-05-28"]);
  expect((await levelsOf(box.db, "MVDA")).at(-1)!.date).toBe("2021-07-04");
  // May's review was announced for a day that the index did not see, and June's never opened.
  expect((await box.proposal("TEST-2021-05")).status).toBe("withdrawn");
  await expect(box.proposal("TEST-2021-06")).rejects.toThrow("no proposal");
  await expect(box.draft("TEST", ["market-cap", "equal"])).rejects.toThrow("TEST has ceased");
  await expect(box.launch(methodologyText())).rejects.toThrow("TEST already names another index");
});

// March's review is announced on the 26th at 22:00 UTC, and takes effect on the 31st at 17:00.
it.each([
  ["2021-03-26T12:00Z", "2021-03-26T22:00Z", false],
  ["2021-03-28T12:00Z", "2021-03-29T12:00Z", true],
  ["2021-03-31T09:00Z", "2021-03-31T17:00Z", true],
  ["2021-03-31T20:00Z", "2021-04-01T20:00Z", true],
])("gives an index that is launched at %s until %s for the review under way", async (now, due, isToldAtOnce) => {
  const box = await start();
  await box.db.sandboxClock.updateMany({ data: { now: new Date(now) } });
  await catchUp(box.visitor, []);
  await box.sign(await box.launch(methodologyText()));
  expect(await box.proposal("TEST-2021-03")).toMatchObject({ deadline: Date.parse(due), escalatedAt: undefined });
  await box.pass("TEST-2021-03");
  expect((await box.proposal("TEST-2021-03")).announced).toBe(isToldAtOnce);
});

it("keeps a launch for a later day out of sight until then, and refuses rules that cannot be back-tested", async () => {
  const box = await start();
  const api = apiOf(box);
  const source = copyOf(await loadIndex(box.db, "MVDA5"));
  const made = await api("operator", "POST /launches", { source, reason: "A trial.", requested: "2021-04-02" });
  const { id } = made.json;
  const twin = await box.launch(source);
  await box.sign(id);
  await expect(box.sign(twin)).rejects.toThrow("MVDA5-COPY already names another index");
  expect((await api("visitor", "GET /indices/MVDA5-COPY/levels")).status).toBe(404);
  await box.move("2021-04-02", true);
  expect((await api("visitor", "GET /indices/MVDA5-COPY/levels")).json.levels).toEqual(await levelsOf(box.db, "MVDA5"));

  const inYen = await box.launch(methodologyText({}, { currency: "JPY" }));
  await expect(box.sign(inYen)).rejects.toThrow(/cannot be back-tested.*JPY/);
});

it("ceases an index only after those that are built on it are dealt with", async () => {
  const box = await start();
  const parent = await box.cease("MVDA");
  await expect(box.sign(parent)).rejects.toThrow("MVDA5 would still be built on MVDA after its last day");

  const alone = [
    / {6}- \{ step: from-index.*\n([^]*?) {6}- step: selection-list[^]*?(?= {6}- \{ step: rank-sum)/,
    "$1",
  ] as const;
  const child = await box.draft("MVDA5", alone);
  await box.sign(child);
  await box.sign(parent, 1);
  await box.move("2021-03-29", true);
  await box.act("oversight", "approve", [parent]);
  await expect(box.act("operator", "withdraw", [child], "No.")).rejects.toThrow(
    "Something else that is approved relies on this",
  );
  await expect(box.draft("MVDA5", capAt("25%"), await box.amending(child))).rejects.toThrow("still be built on MVDA");
  await expect(box.launch(copyOf(await loadIndex(box.db, "MVDA5")))).rejects.toThrow("still be built on MVDA");

  await box.move("2021-07-02", true);
  expect((await levelsOf(box.db, "MVDA")).at(-1)!.date).toBe("2021-05-28");
  expect((await box.proposal("MVDA5-2021-06")).status).toBe("effective");
});

it("starts from a copy of any index, or from a file as people save it", async () => {
  for (const index of readCatalogue()) {
    const copy = parseMethodology(copyOf(index), "copy");
    expect(copy).toMatchObject({
      ticker: `${index.ticker}-COPY`,
      aliases: [],
      identifiers: {},
      versions: [{ version: "1.0" }],
    });
    expect(copy.source).not.toMatch(/cites:|guide:/);
  }
  const operator = { actor: { id: "1", name: "An operator", role: "operator" } } as Parameters<
    typeof readStartingFile
  >[0];
  const read = (bytes: Buffer) => readStartingFile(operator, { name: "own.yaml", bytes });
  const windows = Buffer.from(`\uFEFF${methodologyText().replaceAll("\n", "\r\n")}`, "utf16le");
  expect(parseMethodology(await read(windows), "").ticker).toBe("TEST");
  await expect(read(Buffer.from(methodologyText({}, {}, { version: "2", effective: "2021-02-01" })))).rejects.toThrow(
    "has 2 versions",
  );
  await expect(read(Buffer.from("ticker: [a"))).rejects.toThrow("own.yaml, line 1");
});
