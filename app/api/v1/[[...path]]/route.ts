import { database, visitOf } from "@/components/request/context";
import { serverKeyring } from "@/app/_server/keyring";
import { contextFor } from "@/lib/platform/context";
import { readRuntime } from "@/lib/platform/runtime";
import { createApi } from "../_api/dispatch";
import { OPERATIONS } from "../_operations";

let api: ReturnType<typeof createApi> | undefined;

export function GET(request: Request): Promise<Response> {
  if (!api) {
    const { kind, origins, secret } = readRuntime();
    api = createApi(OPERATIONS, {
      visitor: contextFor(database(), kind),
      origins,
      secret,
      keyring: serverKeyring(),
      // From the request itself, because a stream asks again when Next's own scope for it has ended.
      visitOf: ({ headers }, use) => visitOf(headers, use),
    });
  }
  return api(request);
}

export { GET as DELETE, GET as HEAD, GET as OPTIONS, GET as PATCH, GET as POST, GET as PUT };
