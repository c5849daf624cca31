import { Refusal } from "../../core/errors";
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

/** What a service says of a failure, in its own words, and how long that lasts. */
export interface Complaint {
  readonly words: string;
  readonly waitMs?: number;
}

interface Asking {
  readonly headers?: Record<string, string>;
  readonly complaintIn?: (text: string) => Complaint | undefined;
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

async function getOnce(service: string, url: string, asking: Asking): Promise<Reply> {
  const headers = { "user-agent": "Plumbline", ...asking.headers };
  try {
    // A redirect would carry the key to another host.
    const response = await fetch(url, { headers, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });
    const [{ status }, text] = [response, await textOf(service, response)];
    if (status !== 429 && status !== 408 && (status < 500 || status === 501)) return { status, text };
    const complaint = asking.complaintIn?.(text);
    const [said, wait] = [
      complaint ? ` It says "${complaint.words}".` : "",
      complaint?.waitMs ?? waitAskedIn(response.headers),
    ];
    if (status === 429)
      throw new PassingFault(`${service} is called too often (HTTP 429).${said}`, wait ?? UNSTATED_WAIT_MS);
    throw new PassingFault(`${service} is out of order (HTTP ${status}).${said}`, wait);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // Only the code, because the message may quote the address or a header.
    const { name, cause } = error as Error & { cause?: { code?: string } };
    throw new PassingFault(`${service} cannot be reached (${cause?.code ?? name}).`);
  }
}

/** Any reply but one that is worth trying again. */
export function get(call: Call, service: string, url: string, asking: Asking = {}): Promise<Reply> {
  return retrying(call, () => getOnce(service, url, asking));
}
