import type { ReactNode } from "react";
import { pullNowAction, switchFeedAction } from "@/components/feeds/actions";
import { ActionButton } from "@/components/accounts/action-button";
import { buttonStyle } from "@/components/ui/button-style";
import { Moment } from "@/components/ui/figure";
import { Facts, Panel, type Fact } from "@/components/ui/layout";
import { Sheet } from "@/components/ui/sheet";
import { Callout } from "@/components/ui/status";
import { formatNumber } from "@/lib/core/numbers/format";
import type { FeedReport } from "@/lib/market/feeds/read-feeds";
import { bringsTicks, CONNECTORS, pairsOf, PLANS, type FeedTerms } from "@/lib/market/connectors/terms";
import { FeedSettings } from "./feed-form";
import { FeedHealthBadge } from "./feed-health";
import { StepButton } from "@/components/ui/step-button";

function factOf(terms: FeedTerms): Fact {
  switch (terms.connector) {
    case "coingecko":
      return ["Follows", `The largest ${terms.coins} coins · ${PLANS[terms.plan].label}`];
    case "ecb":
      return ["Rates from", terms.from];
    case "exchange":
      return [
        "Pairs",
        pairsOf(terms)
          .map(({ symbol }) => symbol)
          .join(", "),
      ];
    case "push":
      return [
        "Send to",
        <code key="route" className="text-xs">
          POST /api/v1/feeds/{terms.name}/ticks
        </code>,
      ];
  }
}

function callsOf({ terms, callsThisMonth = 0 }: FeedReport): string | undefined {
  if (terms.connector !== "coingecko" || terms.plan === "keyless") return undefined;
  return [callsThisMonth, PLANS[terms.plan].callsAMonth].map((calls) => formatNumber(String(calls))).join(" of ");
}

function Steps({ name, terms, paused }: FeedReport): ReactNode {
  const isPulled = terms.connector !== "push";
  const meanwhile =
    terms.connector === "coingecko"
      ? "Closes that need its prices wait until they come from somewhere."
      : "Closes go out without it. If it brings their data later, a correction opens.";
  return (
    <>
      {isPulled && !paused && (
        <StepButton small subject={name} action={pullNowAction.bind(null, name)}>
          Pull now
        </StepButton>
      )}
      {isPulled && (
        <Sheet
          className={buttonStyle({ small: true })}
          trigger={
            <>
              Settings<span className="sr-only"> of {name}</span>
            </>
          }
          title={name}
          description="What it has already brought stays as it is."
        >
          <FeedSettings terms={terms} />
        </Sheet>
      )}
      {paused ? (
        <StepButton small subject={name} action={switchFeedAction.bind(null, name, "resume")}>
          Resume
        </StepButton>
      ) : (
        <ActionButton
          label="Pause"
          subject={name}
          consequence={meanwhile}
          action={switchFeedAction.bind(null, name, "pause")}
        />
      )}
      <ActionButton
        label="Remove"
        subject={name}
        consequence={`What it has brought stays on record. ${meanwhile}`}
        action={switchFeedAction.bind(null, name, "remove")}
      />
    </>
  );
}

export function FeedPanel({ feed, mayRun }: { feed: FeedReport; mayRun: boolean }): ReactNode {
  const { name, terms, health, paused, problem, failingSince, heardAt, through, nextAt, lastDay, notes, gaps } = feed;
  const isDaily = !bringsTicks(terms);
  return (
    <Panel title={name} note={CONNECTORS[terms.connector].gives} actions={mayRun && <Steps {...feed} />}>
      {problem && (
        <Callout tone="bad">
          {problem}{" "}
          {failingSince && (
            <>
              It has failed since <Moment at={failingSince} />.
            </>
          )}
        </Callout>
      )}
      <Facts
        facts={[
          ["Status", <FeedHealthBadge key="health" health={health} />],
          factOf(terms),
          [
            gaps.length > 0 ? "Read through" : "Complete through",
            isDaily ? lastDay : through && <Moment at={through} />,
          ],
          ["Last heard", heardAt && <Moment at={heardAt} />],
          ["Next pull", isDaily && !paused && <Moment at={nextAt} />],
          ["Calls this month", callsOf(feed)],
        ]}
      />
      {notes.length + gaps.length > 0 && (
        <Callout tone="warn">
          <ul className="space-y-1">
            {gaps.map(({ asset, from, to }) => (
              <li key={`${asset} ${from}`}>
                {name} no longer listed the {asset} trades from <Moment at={from} /> to <Moment at={to} />. Import them
                as a file. A close that would read them is held.
              </li>
            ))}
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Callout>
      )}
    </Panel>
  );
}
