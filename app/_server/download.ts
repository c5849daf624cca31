import { problemResponse } from "@/app/api/v1/_api/respond";
import { Refusal } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { asCaller, orOutage } from "@/components/request/refusals";

export interface Download {
  readonly name: string;
  readonly type: string;
  readonly body: string | Uint8Array;
}

/** Answers with a file for whoever is asking. It is always saved and never shown, whatever is in it. */
export async function downloadFor(make: (context: Context) => Promise<Download>): Promise<Response> {
  const file = await orOutage(() => asCaller(make));
  if (file instanceof Refusal) return problemResponse(file);
  const name = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return new Response(file.body as BodyInit, {
    headers: {
      "content-type": file.type,
      "content-disposition": `attachment; filename*=UTF-8''${name}`,
      "cache-control": "no-store",
    },
  });
}
