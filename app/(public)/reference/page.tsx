import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { CodeBlock, Prose } from "@/app/(public)/reference/_parts/parts";
import { RouteSearch } from "@/app/(public)/reference/_parts/route-list";
import { buttonStyle } from "@/components/ui/button-style";
import { PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { siteOrigin } from "@/lib/platform/runtime";
import { readableTickers } from "@/lib/publication/audience";
import { referenceTopics, routesOf, topicsByReader } from "./topics";

export const metadata = { title: "API reference" };

const CONVENTIONS = {
  Keys: "Public indices need no account. For the rest, send `Authorization: Bearer KEY`. A key can do what its account can. An index that you may not read answers as one that does not exist.",
  Values:
    "A decimal is a string of plain digits, so that no float rounds it. A date is `2025-06-30`, and a moment is ISO 8601 in UTC. A later release may add fields.",
  Paging:
    "While more is to come, an answer has `next` and a `Link` header. Pass `next` back as `cursor`. A list that takes `limit` comes whole without it.",
  ETags: "Send an answer’s `ETag` back as `If-None-Match`. If nothing has changed, you get 304 and no body.",
  "Writing once":
    "Give any write an `Idempotency-Key`, such as a UUID. For 24 hours a repeat gets the first answer, marked `Idempotent-Replayed`, and changes nothing.",
  "Rate limits":
    "`RateLimit-Remaining` counts down the requests that your account or address has left this minute. Past it you get 429, and `Retry-After` in seconds.",
  Errors:
    "Every refusal is `application/problem+json`, with `status`, `title`, and a `detail` that names the cause. A write that is refused has changed nothing.",
};

export default function ReferencePage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const [[ticker = "TICKER"], base] = [await readableTickers(context), `${siteOrigin()}/api/v1`];
    const actions = (
      <>
        <ButtonLink href="/account/keys">Your keys</ButtonLink>
        <a className={buttonStyle()} href="/api/v1/openapi.json">
          OpenAPI 3.1
        </a>
      </>
    );
    return (
      <>
        <PageHeader title="API reference" actions={actions}>
          What clients read and what staff do, over HTTP. Each route is described by the schemas that check it.
        </PageHeader>
        <CodeBlock label="A first request">{`curl '${base}/indices'\ncurl '${base}/indices/${ticker}/levels?format=csv'`}</CodeBlock>
        <RouteSearch routes={referenceTopics().flatMap(routesOf)} />
        <Panel flush title="On every route">
          <dl className="divide-y">
            {Object.entries(CONVENTIONS).map(([name, text]) => (
              <div key={name} className="grid gap-x-6 gap-y-0.5 px-4 py-2.5 sm:grid-cols-[7rem_minmax(0,44rem)]">
                <dt className="font-medium">{name}</dt>
                <dd className="text-muted">
                  <Prose text={text} />
                </dd>
              </div>
            ))}
          </dl>
        </Panel>
        {topicsByReader().map(([title, topics]) => (
          <section key={title} aria-label={title} className="space-y-3">
            <h2 className="text-base font-semibold">{title}</h2>
            <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
              {topics.map(({ name, description, href }) => (
                <Link key={href} href={href} className="rounded-lg border bg-surface px-4 py-3 hover:border-edge">
                  <h3 className="font-medium">{name}</h3>
                  <p className="mt-0.5 text-muted">{description}</p>
                </Link>
              ))}
            </div>
          </section>
        ))}
      </>
    );
  });
}
