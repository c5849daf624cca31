import { z } from "zod";
import {
  createDocument,
  type CreateDocumentOptions,
  type ZodOpenApiObject,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
} from "zod-openapi";
import type { Operation } from "./operation";
import { DEFAULT_MAX_BYTES, formatBytes } from "./read-request";
import { problemSchema } from "./respond";
import { BASE_PATH } from "./router";
import { CLIENT_TOPICS, STAFF_TOPICS } from "./topics";

export type JsonSchema = z.core.JSONSchema.BaseSchema;
type Content = Record<string, { schema: JsonSchema }>;

export interface Parameter {
  readonly name: string;
  readonly in: "path" | "query" | "header";
  readonly required?: boolean;
  readonly description?: string;
  readonly schema: JsonSchema;
}

export interface Described {
  readonly operationId: string;
  readonly tags: readonly string[];
  readonly summary: string;
  readonly description?: string;
  readonly security: readonly object[];
  readonly parameters: readonly Parameter[];
  readonly requestBody?: { readonly required: boolean; readonly description: string; readonly content: Content };
  readonly responses: Record<
    string,
    { readonly description?: string; readonly content?: Content; readonly $ref?: string }
  >;
}

type Routes = Record<string, Record<string, Described>>;

export type OpenApi = Record<string, unknown> & {
  readonly tags: readonly { readonly name: string; readonly description?: string }[];
  readonly paths: Routes;
  readonly webhooks: Routes;
};

/** A request that Plumbline sends. */
export interface Callback extends Pick<Operation, "id" | "tag" | "summary" | "description"> {
  readonly headers: z.ZodObject;
  readonly body: z.ZodType;
}

const SIGNED_IN: Record<string, string[]>[] = [{ apiKey: [] }, { session: [] }];
const REFUSED = { $ref: "#/components/responses/Problem" };
const BINARY = { type: "string", contentMediaType: "application/octet-stream" } as const;
const FILENAME = { filename: z.string().optional().describe("The file's name.") };
const IDEMPOTENT = z.object({
  "Idempotency-Key": z
    .string()
    .min(1)
    .max(255)
    .optional()
    .describe("A repeat with the same key, within 24 hours, gets the first answer and changes nothing."),
});
const OPTIONS: CreateDocumentOptions = {
  allowEmptySchema: { custom: true, transform: true, pipe: true },
  override({ jsonSchema, io }) {
    // A later release may add a field to a reply.
    if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
  },
};

type Draft = ZodOpenApiOperationObject;
const json = (schema: z.ZodType): Record<string, { schema: z.ZodType }> => ({ "application/json": { schema } });

function requestBodyOf({ body, upload, maxBytes = DEFAULT_MAX_BYTES }: Operation): Draft["requestBody"] {
  const limit = `At most ${formatBytes(maxBytes)}.`;
  if (body) return { required: true, description: limit, content: json(body) };
  if (!upload) return undefined;
  const form = { type: "object" as const, properties: { file: BINARY }, required: ["file"] };
  const content = { "application/octet-stream": { schema: BINARY }, "multipart/form-data": { schema: form } };
  return { required: true, description: `${upload} ${limit}`, content };
}

function describe(operation: Operation): Draft {
  const { id, method, tag, summary, description, isOpen, params, query, upload, reply, files, status } = operation;
  const downloads = Object.entries(files ?? {}).map(([type, description]) => [type, { schema: { description } }]);
  const content = { ...Object.fromEntries(downloads), ...(reply && json(reply)) };
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    security: isOpen ? [{}, ...SIGNED_IN] : SIGNED_IN,
    requestParams: {
      path: params ?? z.object(),
      query: z.object({ ...query?.shape, ...(upload && FILENAME) }),
      header: method === "GET" ? z.object() : IDEMPOTENT,
    },
    requestBody: requestBodyOf(operation),
    responses: {
      ...(reply || files ? { [status ?? 200]: { description: summary, content } } : { 204: { description: "Done." } }),
      ...(method === "GET" && { 304: { description: "It still has the ETag that If-None-Match names." } }),
      "4XX": REFUSED,
      "5XX": REFUSED,
    },
  };
}

const describeCallback = ({ id, tag, headers, body, ...words }: Callback): Draft => ({
  ...words,
  operationId: id,
  tags: [tag],
  security: [],
  requestParams: { header: headers },
  requestBody: { required: true, description: "Check the signature against its exact bytes.", content: json(body) },
  responses: { "2XX": { description: "It has arrived." }, 410: { description: "Send nothing more." } },
});

function tagsOf(operations: readonly Operation[]): OpenApi["tags"] {
  const [topics, used] = [{ ...CLIENT_TOPICS, ...STAFF_TOPICS }, operations.map(({ tag }) => tag)];
  const names = new Set([...Object.keys(topics).filter((name) => used.includes(name)), ...used]);
  return [...names].map((name) => ({ name, description: topics[name] }));
}

export function openApiOf(
  operations: readonly Operation[],
  sessionCookie: string,
  callbacks: readonly Callback[] = [],
): OpenApi {
  const paths: ZodOpenApiPathsObject = {};
  for (const operation of operations) {
    (paths[BASE_PATH + operation.path] ??= {})[operation.method.toLowerCase() as Lowercase<Operation["method"]>] =
      describe(operation);
  }
  const problem = { "application/problem+json": { schema: problemSchema } };
  const draft: ZodOpenApiObject = {
    openapi: "3.1.0",
    info: {
      title: "Plumbline",
      version: "1",
      description: "What clients read, and what staff do. Public indices need no account. Decimals are strings.",
    },
    servers: [{ url: "/" }],
    tags: [...tagsOf(operations)],
    paths,
    webhooks: Object.fromEntries(callbacks.map((callback) => [callback.id, { post: describeCallback(callback) }])),
    components: {
      securitySchemes: {
        apiKey: { type: "http", scheme: "bearer", description: "An API key, which acts as its account." },
        session: {
          type: "apiKey",
          in: "cookie",
          name: sessionCookie,
          description: "A write also needs the app's own Origin header.",
        },
      },
      responses: { Problem: { description: "Why it was refused (RFC 9457).", content: problem } },
    },
  };
  return createDocument(draft, OPTIONS) as unknown as OpenApi;
}
