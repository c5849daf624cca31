import type { ReactNode } from "react";
import { textParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { SubscribeForm } from "@/components/delivery/subscribe-form";
import { buttonStyle } from "@/components/ui/button-style";
import { Copyable } from "@/components/ui/copy";
import { Columns, PageHeader, Panel } from "@/components/ui/layout";
import { ButtonLink, Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { findIndex } from "@/lib/methodology/lookup";
import { siteOrigin } from "@/lib/platform/runtime";
import { readableIndices } from "@/lib/publication/audience";
import { readOwnSubscription } from "@/lib/publication/delivery/subscriptions/manage";
import { mailRoute } from "@/lib/publication/delivery/subscriptions/subscribe";

export const metadata = { title: "Subscribe" };

interface FeedProps {
  readonly title: string;
  readonly note: string;
  readonly path: string;
  readonly isSignedIn: boolean;
}

function Feed({ title, note, path, isSignedIn }: FeedProps): ReactNode {
  const url = siteOrigin() + path;
  return (
    <Panel title={title} note={note}>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1">
        <a className={buttonStyle({ small: true })} href={path}>
          Open<span className="sr-only"> the {title.toLowerCase()}</span>
        </a>
        <Copyable text={url} shown="Address" />
        {isSignedIn && <Copyable text={`${url}${path.includes("?") ? "&" : "?"}ask=key`} shown="With a key" />}
      </div>
    </Panel>
  );
}

export default async function SubscribePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const asked = textParam((await searchParams).index);
  return pageFor(async (context) => {
    const indices = await readableIndices(context);
    const ticker = asked && findIndex(indices, asked).ticker;
    const own = context.actor && (await readOwnSubscription(context));
    const [query, isSignedIn] = [ticker ? `?index=${ticker}` : "", own !== undefined];
    const aside = (
      <>
        <Feed
          title="Feed"
          note={`${ticker ?? "The latest"} notices as Atom, for a feed reader.`}
          path={`/api/v1/notices.atom${query}`}
          isSignedIn={isSignedIn}
        />
        <Feed
          title="Calendar"
          note={`${ticker ?? "Review"} announcements and rebalances as iCalendar. Subscribe to its address, and it keeps up to date.`}
          path={`/api/v1/calendar.ics${query}`}
          isSignedIn={isSignedIn}
        />
        {isSignedIn && (
          <p className="px-4 text-xs text-muted">
            For indices that are not public, copy the address with a key. Your program then asks for a password, which
            is one of{" "}
            <Link className="link" href="/account/keys">
              your API keys
            </Link>
            .
          </p>
        )}
        <Panel title="Webhooks" note="Each notice as signed JSON, posted to your system. They need an account.">
          <ButtonLink small href="/account/webhooks">
            Your webhooks
          </ButtonLink>
        </Panel>
      </>
    );
    return (
      <div className="mx-auto max-w-5xl space-y-6">
        <PageHeader title="Subscribe" trail={[["Announcements", "/announcements"]]}>
          Hear of reviews, corporate actions, changes of methodology, corrections and incidents as they are published.
        </PageHeader>
        <Columns aside={aside}>
          {own?.active && (
            <Callout>
              You get: {own.active.summary}. Subscribe again to change that, or{" "}
              <Link className="link" href={`/subscription/${own.active.key}`}>
                leave
              </Link>
              .
            </Callout>
          )}
          <Panel title="By mail" note="You confirm by a link, and every message has one to leave.">
            {(await mailRoute(context.db)) ? (
              <SubscribeForm
                email={own?.email}
                ticker={ticker}
                indices={indices.map(({ ticker, family }) => ({ ticker, family }))}
              />
            ) : (
              <p className="text-muted">No mail server is set up here. The feed carries the same notices.</p>
            )}
          </Panel>
        </Columns>
      </div>
    );
  });
}
