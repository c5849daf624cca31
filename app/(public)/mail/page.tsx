import type { ReactNode } from "react";
import { countParam, type RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import { LetterList } from "@/components/mail/letter-list";
import { Empty, PageHeader, Panel } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { OlderLink } from "@/components/ui/older-link";
import { Callout } from "@/components/ui/status";
import { readOwnMail } from "@/lib/publication/mail/read-mail";

export const metadata = { title: "Your mail" };

export default async function MailPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const before = countParam((await searchParams).before);
  return pageFor(async (context) => {
    const { address, letters, older } = await readOwnMail(context, { before });
    return (
      <div className="mx-auto max-w-3xl space-y-6">
        <PageHeader title="Your mail">
          What Plumbline has written to <span className="wrap-anywhere">{address}</span>.
        </PageHeader>
        {letters.some(({ status }) => status === "held") && (
          <Callout>No mail server is set up, so mail stays in the outbox. You can read yours here.</Callout>
        )}
        <Panel flush title="Messages" note="Latest first.">
          {letters.length > 0 ? (
            <LetterList letters={letters} />
          ) : (
            <Empty>
              Nothing yet. Clients get mail about corrections and incidents, and anyone can{" "}
              <Link className="link" href="/subscribe">
                subscribe to notices
              </Link>
              .
            </Empty>
          )}
          {older && <OlderLink before={older} />}
        </Panel>
      </div>
    );
  });
}
