import { expect, test } from "./support/fixtures";
import { apiVisits, pageVisits, readerAt, type Visit } from "./support/walk";

const [PUBLIC, MONTH, JOINER] = ["MVDA10", "2025-06", "GARNET"];
const REVIEW = `${PUBLIC}-${MONTH}`;
/** It has a past of notices, corrections and mail that it shares with public indices. The other is no index at all. */
const [INTERNAL, NOTHING] = ["MVLEADV", "MVZZZZZ"];
const COMMENT = {
  name: "Quiet Harbour Fund",
  email: "desk@quiet-harbour.example",
  text: "We hold nine million units.",
};
const [REMARK, RESPONSE] = ["Keep this between the two of us.", "Your nine million are noted."];

type Reader = ReturnType<typeof readerAt>;

async function signedIn(origin: string, role: string): Promise<Reader> {
  const visit = { method: "POST", url: "/api/auth/sandbox/sign-in" };
  const { headers } = await readerAt(origin)(visit, { email: `${role}@sandbox.invalid` });
  return readerAt(
    origin,
    headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; "),
  );
}

async function api(reader: Reader, line: string, body?: object) {
  const [method, url] = line.split(" ");
  const { status, text } = await reader({ method: method!, url: `/api/v1${url}` }, body);
  expect(status, `${line}: ${text}`).toBeLessThan(300);
  return text && JSON.parse(text);
}

/** What a person would read: no scripts, whose nonces and order differ from one answer to the next. */
const wording = (text: string) => text.replace(/<script.*?<\/script>|<title>.*?<\/title>|<[^>]*>/gs, "");

test("no page or route gives away an unannounced review, an internal index or a confidential comment", async ({
  baseURL,
}) => {
  const stranger = readerAt(baseURL!);
  const [client, operator, admin] = await Promise.all(
    ["client", "operator", "administrator"].map((role) => signedIn(baseURL!, role)),
  );

  // Whatever was kept of these while the index was public must not outlive that.
  for (const url of [
    "/",
    "/announcements",
    `/indices/${INTERNAL}`,
    "/api/v1/indices?",
    `/api/v1/indices/${INTERNAL}/levels?`,
  ])
    for (const reader of [stranger, client!])
      expect((await reader({ method: "GET", url })).text, url).toContain(INTERNAL);
  const index = await api(stranger, `GET /indices/${INTERNAL}`);
  const notices = (await api(stranger, `GET /notices?index=${INTERNAL}`)).notices;
  await api(admin!, "POST /visibility", {
    indices: [INTERNAL],
    visibility: "internal",
    reason: "It is being reworked.",
  });

  const [{ id: consultation }] = (await api(stranger, "GET /consultations")).consultations;
  await api(stranger, `POST /consultations/${consultation}/comments`, { ...COMMENT, confidential: true });
  const { comments } = await api(operator!, `GET /methodology-changes/${consultation}`);
  const comment = comments.find(({ name }: typeof COMMENT) => name === COMMENT.name).id;
  await api(operator!, `POST /consultation-comments/${comment}/response`, { material: true, text: RESPONSE });

  await api(operator!, `POST /proposals/${REVIEW}/comments`, { comment: REMARK });
  const { hash } = (await api(operator!, `GET /proposals/${REVIEW}`)).proposal;
  const proposed = JSON.stringify(await api(operator!, `GET /reviews/${PUBLIC}/${MONTH}`));
  const weights = [...proposed.matchAll(/"(?:weight|after)":"(0\.\d{9})/g)]
    .map(([, weight]) => weight!)
    .filter((weight) => !/0000|9999/.test(weight));
  expect([weights.length > 3, proposed.includes(JOINER)]).toEqual([true, true]);

  const secrets = [index.name, index.identifiers.isin, ...Object.values(COMMENT), RESPONSE, REMARK, hash, ...weights];
  function tracesIn({ url }: Visit, { text, headers }: Awaited<ReturnType<Reader>>): string[] {
    // Other indices hold the joiner, and May's evidence lists it among all the assets that were ranked.
    const isOwn = url.includes(`/${PUBLIC}`) && !url.includes("/2025-05/evidence");
    // A page that is asked for by a name may repeat that name.
    const all = [...secrets, INTERNAL, ...(isOwn ? [JOINER] : [])].filter(
      (one) => !decodeURIComponent(url).includes(one),
    );
    const whole = `${text} ${[...headers].join()}`;
    return all
      .filter((secret) => whole.includes(secret))
      .map((secret) => `${url}: …${whole.slice(Math.max(0, whole.indexOf(secret) - 60)).slice(0, 160)}…`);
  }

  const tickers = [PUBLIC, INTERNAL];
  const values = {
    ...Object.fromEntries(["ticker", "index", "indices", "compare"].map((name) => [name, tickers])),
    review: [MONTH, "2025-05"],
    id: [REVIEW, consultation],
    "notices/id": notices.map(({ id }: { id: number }) => String(id)),
    "closes/date": ["2025-06-24"],
    comment: [comment],
    asset: [JOINER, "BTC"],
    q: [INTERNAL, index.identifiers.isin, "leaders", "harbour"],
    sitting: [`mvis-digital-assets-${MONTH}`],
    topic: ["indices"],
    knownAt: ["2030-01-01"],
    range: ["1M"],
  };
  const visits = [...apiVisits(await api(stranger, "GET /openapi.json"), values), ...pageVisits(values)];
  expect(visits.length).toBeGreaterThan(500);

  const traces: string[] = [];
  const answered = new Set<string>();
  const walk = async (reader: Reader) => {
    for (const visit of visits) {
      const answer = await reader(visit);
      if (answer.status >= 500) traces.push(`${visit.url}: failed, so nothing is known of it`);
      if (answer.status === 200) answered.add(answer.headers.get("content-type")?.split(/[/;]/)[1] ?? "");
      traces.push(...tracesIn(visit, answer));
      if (!visit.url.includes(INTERNAL)) continue;
      const twin = await reader({ ...visit, url: visit.url.replaceAll(INTERNAL, NOTHING) });
      if (answer.status !== twin.status || wording(answer.text) !== wording(twin.text).replaceAll(NOTHING, INTERNAL))
        traces.push(`${visit.url}: not as for an index that does not exist`);
    }
    const { heldBy, announced } = await api(reader, `GET /assets/${JOINER}`);
    expect(JSON.stringify([heldBy, announced])).not.toContain(`"${PUBLIC}"`);
  };
  await Promise.all([stranger, client!].map(walk));
  expect(traces).toEqual([]);
  for (const type of ["html", "json", "csv", "pdf", "atom+xml", "calendar", "event-stream"])
    expect(answered).toContain(type);

  // The same search finds every secret in what staff are shown.
  const staffs = [
    `proposals/${REVIEW}`,
    `reviews/${PUBLIC}/${MONTH}`,
    `methodology-changes/${consultation}`,
    `indices/${INTERNAL}`,
  ];
  const visited = visits.filter(
    ({ method, url }) => method === "GET" && staffs.some((one) => url === `/api/v1/${one}?`),
  );
  const found = (await Promise.all(visited.map(async (visit) => tracesIn(visit, await operator!(visit)))))
    .flat()
    .join();
  for (const secret of secrets) expect(found).toContain(secret);
});
