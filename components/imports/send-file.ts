import type { Outcome } from "@/components/ui/use-action";
import { LIMITS, tooLarge } from "@/lib/market/read/limits";
import type { Mapping } from "@/lib/market/read/mapping";

export interface Sending {
  readonly file: File;
  readonly source: string;
  readonly mapping: Mapping;
}

/** A file goes to the API, because a server action takes only a few megabytes. */
export async function sendFile<Reply>(
  route: string,
  { file, source, mapping }: Sending,
  more: Readonly<Record<string, string>> = {},
): Promise<Outcome<Reply>> {
  if (file.size > LIMITS.uploadBytes)
    return {
      error: `${tooLarge(file.name, LIMITS.uploadBytes).message} The command plumbline import takes larger ones.`,
    };
  const query = new URLSearchParams({ filename: file.name, source });
  for (const [name, value] of Object.entries({ ...mapping, ...more })) {
    if (value) query.set(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  const headers = { "content-type": "application/octet-stream" };
  const response = await fetch(`/api/v1${route}?${query}`, { method: "POST", headers, body: file });
  const reply: unknown = await response.json();
  return response.ok ? { value: reply as Reply } : { error: (reply as { detail: string }).detail };
}
