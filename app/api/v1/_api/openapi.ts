import { z } from "zod";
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
  readonly required: boolean;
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

const SIGNED_IN = [{ apiKey: [] }, { session: [] }];
const REFUSED = { $ref: "#/components/responses/Problem" };
const BINARY = { type: "string", contentMediaType: "application/octet-stream" } as const;
const FILENAME: Parameter = {
  name: "filename",
  in: "query",
  required: false,
  description: "The file's name.",
  schema: { type: "string" },
};
const IDEMPOTENCY_KEY: Parameter = {
  name: "Idempotency-Key",
  in: "header",
  required: false,
  description: "A repeat with the same key, within 24 hours, gets the first answer and changes nothing.",
  schema: { type: "string", minLength: 1, maxLength: 255 },
};

function schemaOf(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    io,
    unrepresentable: "any",
    override({ jsonSchema }) {
      // A later release may add a field to a reply.
      if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  return rest;
}

function parametersOf(place: Parameter["in"], object: z.ZodObject | undefined): Parameter[] {
  const { properties = {}, required = [] } = object ? schemaOf(object, "input") : ({} as JsonSchema);
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, { description, ...schema }]) => ({
    name,
    in: place,
    required: place === "path" || required.includes(name),
    description,
    schema,
  }));
}

function requestBodyOf({ body, upload, maxBytes = DEFAULT_MAX_BYTES }: Operation): Described["requestBody"] {
  const limit = `At most ${formatBytes(maxBytes)}.`;
  if (body)
    return { required: true, description: limit, content: { "application/json": { schema: schemaOf(body, "input") } } };
  if (!upload) return undefined;
  const form: JsonSchema = { type: "object", properties: { file: BINARY }, required: ["file"] };
  const content = { "application/octet-stream": { schema: BINARY }, "multipart/form-data": { schema: form } };
  return { required: true, description: `${upload} ${limit}`, content };
}

function responsesOf({ method, summary, reply, files = {}, status = 200 }: Operation): Described["responses"] {
  const content: Content = {
    ...Object.fromEntries(Object.entries(files).map(([type, description]) => [type, { schema: { description } }])),
    ...(reply && { "application/json": { schema: schemaOf(reply, "output") } }),
  };
  return {
    ...(Object.keys(content).length > 0
      ? { [status]: { description: summary, content } }
      : { 204: { description: "Done." } }),
    ...(method === "GET" && { 304: { description: "It still has the ETag that If-None-Match names." } }),
    "4XX": REFUSED,
    "5XX": REFUSED,
  };
}

function describe(operation: Operation): Described {
  const { id, method, tag, summary, description, isOpen, params, query, upload } = operation;
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    security: isOpen ? [{}, ...SIGNED_IN] : SIGNED_IN,
    parameters: [
      ...parametersOf("path", params),
      ...parametersOf("query", query),
      ...(upload ? [FILENAME] : []),
      ...(method === "GET" ? [] : [IDEMPOTENCY_KEY]),
    ],
    requestBody: requestBodyOf(operation),
    responses: responsesOf(operation),
  };
}

function describeCallback({ id, tag, summary, description, headers, body }: Callback): Described {
  const content = { "application/json": { schema: schemaOf(body, "output") } };
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    security: [],
    parameters: parametersOf("header", headers),
    requestBody: { required: true, description: "Check the signature against its exact bytes.", content },
    responses: { "2XX": { description: "It has arrived." }, 410: { description: "Send nothing more." } },
  };
}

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
  const paths: OpenApi["paths"] = {};
  for (const operation of operations) {
    (paths[BASE_PATH + operation.path] ??= {})[operation.method.toLowerCase()] = describe(operation);
  }
  const problem = { "application/problem+json": { schema: schemaOf(problemSchema, "output") } };
  return {
    openapi: "3.1.0",
    info: {
      title: "Plumbline",
      version: "1",
      description: "What clients read, and what staff do. Public indices need no account. Decimals are strings.",
    },
    servers: [{ url: "/" }],
    tags: tagsOf(operations),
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
}
