// Prisma's adapter reads and writes times as UTC, whatever the server's own zone and date style are.
const OURS = "-c TimeZone=UTC -c DateStyle=ISO -c jit=off";

/**
 * The address for any connection that reads or writes. The driver takes the last `options` of an address in place of
 * all others, and PostgreSQL the last value of a setting, so the user's own are kept and ours follow them.
 */
export function withOurSettings(url: string): string {
  const query = /\?(.*)/.exec(url)?.[1];
  const theirs = new URLSearchParams(query).getAll("options").at(-1) ?? process.env.PGOPTIONS ?? "";
  // The driver decodes %3D wrongly in an address that has a bare space.
  const options = encodeURIComponent(`${theirs} ${OURS}`.trim()).replaceAll("%3D", "=");
  return `${url}${query === undefined ? "?" : "&"}options=${options}`;
}
