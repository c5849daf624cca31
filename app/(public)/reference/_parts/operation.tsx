import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copy";
import { Badge } from "@/components/ui/status";
import type { Entry } from "./entry";
import { curlOf, examplePath } from "./examples";
import { FieldList, Shape } from "./fields";
import { CodeBlock, Prose, Route } from "./parts";
import { sampleOf } from "./schema";
import { TryIt } from "./try-it";

const JSON_TYPE = "application/json";

function Part({ title, note, children }: { title: string; note?: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <div className="flex flex-wrap items-baseline justify-between gap-x-4 border-b pb-1 text-xs">
        <h3 className="font-semibold">{title}</h3>
        {note && <p className="text-muted">{note}</p>}
      </div>
      {children}
    </div>
  );
}

function Contract({ path, parameters, requestBody, responses }: Entry): ReactNode {
  // Every write takes that header, and the overview says so once.
  const fields = parameters
    .filter(({ name }) => name !== "Idempotency-Key")
    .map(({ name, required = false, description, schema }) => ({
      name,
      isRequired: required,
      schema: { ...schema, description },
    }));
  const body = requestBody?.content[JSON_TYPE]?.schema;
  const [status, { content }] = Object.entries(responses).find(([code]) => code.startsWith("2"))!;
  const { [JSON_TYPE]: json, ...files } = content ?? {};
  return (
    <div className="min-w-0 space-y-4">
      {fields.length > 0 && (
        <Part title={path ? "Parameters" : "Headers"}>
          <FieldList fields={fields} side={path ? "request" : "answer"} />
        </Part>
      )}
      {requestBody && (
        <Part title={body ? "Body" : "Upload"} note={body && requestBody.description}>
          {body ? (
            <Shape schema={body} side={path ? "request" : "answer"} />
          ) : (
            <p className="py-1.5 text-muted">{requestBody.description}</p>
          )}
        </Part>
      )}
      {path && (
        <Part title="Answer" note={status}>
          {!content && <p className="py-1.5 text-muted">It has no body.</p>}
          {json && <Shape schema={json.schema} side="answer" />}
          {Object.entries(files).map(([type, { schema }]) => (
            <p key={type} className="py-1.5 text-muted wrap-anywhere not-nth-2:border-t">
              <Prose text={`${json ? "Or" : "As"} \`${type}\`: ${schema.description}`} />
            </p>
          ))}
        </Part>
      )}
    </div>
  );
}

function Example({ entry, origin, ticker }: OperationProps): ReactNode {
  const path = examplePath(entry, ticker);
  const text = entry.path
    ? curlOf(entry, origin + path)
    : JSON.stringify(sampleOf(entry.requestBody!.content[JSON_TYPE]!.schema), null, 2);
  return (
    <div className="min-w-0 space-y-2 xl:sticky xl:top-4">
      <div className="-mt-1 flex items-center justify-between text-xs">
        <h3 className="font-semibold">{entry.path ? "Example" : "Shape"}</h3>
        <Copyable text={text} shown="" />
      </div>
      <CodeBlock label={`An example of ${entry.operationId}`}>{text}</CodeBlock>
      {entry.method === "GET" && <TryIt id={entry.operationId} path={path} />}
    </div>
  );
}

interface OperationProps {
  readonly entry: Entry;
  readonly origin: string;
  /** One that the reader may read, for the example. */
  readonly ticker?: string;
}

export function OperationCard(props: OperationProps): ReactNode {
  const { operationId, method, path, summary, description, isOpen } = props.entry;
  return (
    <article
      id={operationId}
      aria-label={operationId}
      className="scroll-mt-4 rounded-lg border bg-surface target:border-accent"
    >
      <div className="space-y-1.5 border-b px-4 py-3">
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
          <a href={`#${operationId}`} className="py-0.5 hover:underline">
            <Route method={method} path={path} />
          </a>
          {path && <Badge>{isOpen ? "No account needed" : "Needs an account"}</Badge>}
        </div>
        <h2 className="max-w-3xl font-semibold">
          <Prose text={summary} />
        </h2>
        {description && (
          <p className="max-w-3xl text-muted">
            <Prose text={description} />
          </p>
        )}
      </div>
      <div className="grid grid-cols-1 items-start gap-x-8 gap-y-4 p-4 xl:grid-cols-2">
        <Contract {...props.entry} />
        <Example {...props} />
      </div>
    </article>
  );
}
