import type { z } from "zod";
import type { Keyring } from "@/lib/ledger/signing/keyring";
import type { Context } from "@/lib/platform/context";
import type { FileReply } from "./file-reply";

export interface Upload {
  readonly name: string;
  readonly bytes: Buffer;
}

export interface Call<Params = unknown, Query = unknown, Body = unknown, Input = unknown> {
  /** Acts for the key or the session that asks. Permission is for the use case to check. */
  readonly context: Context;
  readonly params: Params;
  readonly query: Query;
  readonly body: Body;
  /** The body as it was sent, once it has passed its schema: for a use case that parses its own input. */
  readonly input: Input;
  /** Only for an operation that declares `upload`. */
  readonly upload: Upload;
  readonly simulated: boolean;
  /** The caller's network address. */
  readonly address: string;
  /** The app's main address, for links. */
  readonly origin: string;
  readonly keyring: Keyring;
  readonly request: Request;
  /** For a stream: asks again who calls. It rejects once their key or session has ended. */
  readonly refresh: () => Promise<Context>;
}

type Frozen<Value> = Value extends string | number | boolean | undefined | null
  ? Value
  : Value extends object
    ? { readonly [Key in keyof Value]: Frozen<Value[Key]> }
    : Value;

interface Contract<Params = z.ZodObject, Query = z.ZodObject, Body = z.ZodType, Reply = z.ZodType> {
  /** Its name in generated clients, such as listLevels. */
  readonly id: string;
  readonly method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Below /api/v1, such as /indices/{ticker}/levels. */
  readonly path: `/${string}`;
  readonly tag: string;
  readonly summary: string;
  readonly description?: string;
  /** Unless it is open, a caller with neither key nor session is refused before anything is read. */
  readonly isOpen?: boolean;
  /** For a load balancer: it is not rate-limited, and does not ask who calls. */
  readonly isProbe?: boolean;
  readonly params?: Params;
  readonly query?: Query;
  /** JSON. */
  readonly body?: Body;
  /** What the file is. It comes as the whole body, named by `?filename=`, or as the `file` of a multipart form. */
  readonly upload?: string;
  /** The largest body or upload, by default 1 MiB. */
  readonly maxBytes?: number;
  /** JSON. What it does not declare is not sent. With neither `reply` nor `files`, the answer is 204. */
  readonly reply?: Reply;
  /** Each media type that it may answer with in a `FileReply`, and what is in it. */
  readonly files?: Readonly<Record<string, string>>;
  readonly status?: 200 | 201 | 202;
}

export interface Operation extends Contract {
  readonly handle: (call: Call) => Promise<unknown>;
}

/** Declares a route once, such as "GET /indices". Its handler and its part of the OpenAPI document both come from this. */
type DeclareRoute = <
  Params extends z.ZodObject = z.ZodObject<Record<never, never>>,
  Query extends z.ZodObject = z.ZodObject<Record<never, never>>,
  Body extends z.ZodType = z.ZodUndefined,
  Reply extends z.ZodType = z.ZodVoid,
>(
  route: `${Contract["method"]} ${Contract["path"]}`,
  contract: Omit<Contract<Params, Query, Body, Reply>, "method" | "path" | "tag">,
  handle: (
    call: Call<z.output<Params>, z.output<Query>, z.output<Body>, z.input<Body>>,
  ) => Promise<NoInfer<Frozen<z.input<Reply>>> | FileReply>,
) => Operation;

/** For the routes of one topic of the reference. */
export function routesOf(tag: string, shared?: Pick<Contract, "isOpen">): DeclareRoute {
  return (route, contract, handle) => {
    const [method, path] = route.split(" ") as [Contract["method"], Contract["path"]];
    return { method, path, tag, ...shared, ...contract, handle: handle as Operation["handle"] };
  };
}
