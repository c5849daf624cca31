import http from "node:http";
import { addDays, type Day } from "../../lib/core/time/day";
import { backTestAgain } from "../../lib/governance/methodology/impact/work-out";
import { editionsOf } from "../../lib/publication/editions";
import { backTested, draftCap } from "../back-test";
import { ms, withinBudget, type Figure } from "../figure";
import { percentile, timeOf } from "../measure";
import type { Stage } from "../stage";

const CLIENTS = 50;
const SECONDS = 15;
const MOST_REQUESTS = 25_000;
const TICKERS = ["MVDA", "MVDA10", "MVDA25", "MVBTC"];

function popularPaths(last: Day): string[] {
  const ofIndex = (ticker: string): string[] => [
    `/indices/${ticker}`,
    `/indices/${ticker}/closes/${last}`,
    `/api/v1/indices/${ticker}`,
    `/api/v1/indices/${ticker}/levels?format=csv`,
    `/api/v1/indices/${ticker}/constituents?date=${last}`,
  ];
  return ["/", "/announcements", "/api/v1/indices", ...TICKERS.flatMap(ofIndex)];
}

/** Whether the whole answer came, and was a success. */
function succeeds(url: string, agent: http.Agent): Promise<boolean> {
  return new Promise((resolve) => {
    const options = { agent, headers: { "accept-encoding": "gzip" }, signal: AbortSignal.timeout(30_000) };
    http
      .get(url, options, (reply) =>
        reply.resume().on("close", () => resolve(reply.complete && reply.statusCode === 200)),
      )
      .on("error", () => resolve(false));
  });
}

/** Each client asks again the moment that it has its answer. */
async function crowd(name: string, urlOf: (count: number) => string): Promise<Figure[]> {
  const agent = new http.Agent({ keepAlive: true });
  const [times, start] = [[] as number[], performance.now()];
  let [asked, errors] = [0, 0];
  const client = async (): Promise<void> => {
    while (performance.now() < start + SECONDS * 1000 && asked < MOST_REQUESTS) {
      times.push(await timeOf(async () => (await succeeds(urlOf(asked++), agent)) || errors++));
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  agent.destroy();
  const rate = Math.round((1000 * asked) / (performance.now() - start));
  return [
    withinBudget(`${name}, 95% within (${rate} a second)`, ms(percentile(times, 0.95)), 200),
    withinBudget(`${name}, failures`, { value: errors, unit: "errors" }, 0),
  ];
}

/** Strangers on the bench's own server, while its worker does one back-test after another. */
export default async function load(stage: Stage): Promise<Figure[]> {
  const { url, operator } = await stage.sandbox();
  const { last } = (await editionsOf(operator.db, TICKERS))[0]!;
  const paths = popularPaths(last);
  // Next.js loads a route's code on its first request.
  for (const path of paths) await (await fetch(url + path)).arrayBuffer();

  const id = await backTested(operator, await draftCap(operator, "MVDA25", "15%"));
  let isOver = false;
  const keepBackTesting = async (): Promise<void> => {
    while (!isOver) await backTested(operator, () => backTestAgain(operator, id));
  };
  const crowds = async (): Promise<Figure[]> => [
    ...(await crowd(
      `${CLIENTS} clients, ${paths.length} pages and API routes`,
      (at) => url + paths[at % paths.length],
    )),
    ...(await crowd(`${CLIENTS} clients, constituents of ever other days`, (at) => {
      const [ticker, day] = [TICKERS[at % TICKERS.length], addDays(last, -(Math.floor(at / TICKERS.length) % 2000))];
      return `${url}/api/v1/indices/${ticker}/constituents?date=${day}`;
    })),
  ];
  const [figures] = await Promise.all([crowds().finally(() => (isOver = true)), keepBackTesting()]);
  return figures;
}
