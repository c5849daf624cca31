import { Refusal } from "../../engine/errors";
import type { Call } from "./connector";
import { PassingFault, retrying } from "./retrying";

const TIMEOUT_MS = 60_000;
const LARGEST_REPLY_MB = 64;
// Rate limits are counted by the minute.
const UNSTATED_WAIT_MS = 60_000;

export interface Reply {
  readonly status: number;
  readonly text: string;
}

/** Retry-After is a number of seconds, or a date. */
function waitAskedIn(headers: Headers): number | undefined {
  const asked = headers.get("retry-after") ?? "";
  const sent = Date.parse(headers.get("date") ?? "") || Date.now();
  const wait = /^\d{1,7}$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - sent;
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

async function textOf(service: string, { body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > LARGEST_REPLY_MB * 2 ** 20) {
      throw new Refusal("unavailable", `${service} sent more than ${LARGEST_REPLY_MB} MB in one reply.`);
    }
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

async function getOnce(service: string, url: string, headers: Record<string, string>): Promise<Reply> {
  try {
    // A redirect would carry the key to another host.
    const response = await fetch(url, { headers, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });
    const [{ status }, text, wait] = [response, await textOf(service, response), waitAskedIn(response.headers)];
    if (status === 429)
      throw new PassingFault(`${service} says that it is called too often.`, wait ?? UNSTATED_WAIT_MS);
    if (status === 408 || (status >= 500 && status !== 501)) {
      throw new PassingFault(`${service} is out of order (HTTP ${status}).`, wait);
    }
    return { status, text };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // Only the code, because the message may quote the address or a header.
    const { name, cause } = error as Error & { cause?: { code?: string } };
    throw new PassingFault(`${service} cannot be reached (${cause?.code ?? name}).`);
  }
}

/** Any reply but one that is worth trying again. */
export function get(call: Call, service: string, url: string, headers: Record<string, string> = {}): Promise<Reply> {
  return retrying(call, () => getOnce(service, url, { "user-agent": "Plumbline", ...headers }));
}
