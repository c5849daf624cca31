import { expect, it } from "vitest";
import { writing } from "../../platform/context";
import { setVisibility } from "../../publication/visibility";
import { apiOf } from "../../testing/api";
import { deskOf } from "../../testing/overrides";

it("raises a review's SEQUENCE each time that it moves, and is a valid calendar with no review in it", async () => {
  const desk = await deskOf();
  const calendar = async () => (await apiOf(desk)("visitor", "GET /calendar.ics")).text;
  const rebalances = async () =>
    [...(await calendar()).matchAll(/UID:MVDA5-2021-0[34]-rebalance.*?SEQUENCE:(\d+).*?DTSTART:(\d{8})/gs)].map(
      ([, sequence, day]) => `${day} ${sequence}`,
    );
  const moveTo = (rebalance: string) => desk.apply({ subject: "move", month: "2021-03", rebalance });
  expect(await rebalances()).toEqual(["20210331 0", "20210430 0"]);
  await moveTo("2021-04-02");
  expect([await rebalances(), await rebalances()]).toEqual(Array(2).fill(["20210402 1", "20210430 0"]));
  await moveTo("2021-03-31");
  expect(await rebalances()).toEqual(["20210331 2", "20210430 0"]);

  for (const { ticker } of await desk.db.indexCursor.findMany({ orderBy: { ticker: "desc" } }))
    await writing(desk.visitor, (scope) => setVisibility(scope, ticker, "internal"));
  const empty = await calendar();
  expect(empty.match(/^(BEGIN|END):\w+/gm)!.join(" ")).toBe(
    "BEGIN:VCALENDAR BEGIN:VTIMEZONE BEGIN:STANDARD END:STANDARD END:VTIMEZONE END:VCALENDAR",
  );
  expect(empty).not.toMatch(/[^\r]\n|\n\r/);
});
