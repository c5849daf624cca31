import { expect, it, onTestFinished } from "vitest";
import { freshDatabase } from "../../testing/database";
import { connect } from "./client";
import { withSession } from "./session";

const SETTINGS = "SELECT current_setting('TimeZone') AS zone, current_setting('lock_timeout') AS theirs";

it.each([
  ["", "0"],
  ["?options=-c%20lock_timeout%3D7s", "7s"],
  ["?application_name=x&options=-c lock_timeout=7s -c TimeZone=Asia/Tokyo", "7s"],
])("keeps times in UTC on a server in another zone, with %j in the address", async (query, theirs) => {
  const { url } = await freshDatabase();
  await withSession(url, (client) => client.query(`ALTER DATABASE ${client.database} SET TimeZone = 'Europe/Berlin'`));
  const db = connect(url + query);
  onTestFinished(() => db.$disconnect());
  expect(await db.$queryRaw`SELECT '2021-01-05T12:00Z'::timestamptz AS at`).toEqual([
    { at: new Date("2021-01-05T12:00Z") },
  ]);
  expect(await db.$queryRawUnsafe(SETTINGS)).toEqual([{ zone: "UTC", theirs }]);
  // As migrations, backups and restores connect.
  expect((await withSession(url + query, (client) => client.query(SETTINGS))).rows).toEqual([{ zone: "UTC", theirs }]);
});
