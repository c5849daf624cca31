"use client";

import { useState, type ReactNode } from "react";
import { addFeedAction, changeFeedAction } from "@/components/feeds/actions";
import { ActionForm } from "@/components/accounts/action-form";
import { SelectField, TextField } from "@/components/ui/field";
import { EXCHANGES } from "@/lib/market/connectors/exchanges";
import {
  CONNECTORS,
  FREE_HISTORY_DAYS,
  PLANS,
  type ConnectorName,
  type FeedTerms,
} from "@/lib/market/connectors/terms";

const optionsOf = (table: Record<string, { label: string }>): [id: string, label: string][] =>
  Object.entries(table).map(([id, { label }]) => [id, label]);

function Settings({ connector, terms }: { connector: ConnectorName; terms?: FeedTerms }): ReactNode {
  const field = (name: string, usual = ""): { name: string; defaultValue: string } => ({
    name,
    defaultValue: String((terms as Record<string, unknown> | undefined)?.[name] ?? usual),
  });
  switch (connector) {
    case "coingecko":
      return (
        <>
          <SelectField
            label="Plan"
            {...field("plan", "keyless")}
            options={optionsOf(PLANS)}
            hint="The key comes from PLUMBLINE_COINGECKO_KEY."
          />
          <TextField label="Largest coins to follow" {...field("coins", "150")} inputMode="numeric" />
          <TextField
            label="Days of history for a new coin"
            {...field("historyDays", String(FREE_HISTORY_DAYS))}
            inputMode="numeric"
          />
          <TextField label="Pull each day at, in UTC" {...field("dueAt", "00:40")} />
          <TextField
            label="Coins and their assets"
            {...field("assets")}
            required={false}
            hint="Optional. Such as the-open-network=TON, with commas between."
          />
        </>
      );
    case "ecb":
      return <TextField label="First day" {...field("from", "2014-01-01")} type="date" />;
    case "exchange":
      return (
        <>
          <SelectField
            label="Exchange"
            {...field("exchange", "bitstamp")}
            options={optionsOf(EXCHANGES).filter(([id]) => terms?.connector !== "exchange" || id === terms.exchange)}
            hint="Any other sends its trades to a pushed feed."
          />
          <TextField label="Pairs" {...field("pairs")} hint="Such as BTC/USD, ETH/USD, MIOTA/USD=IOTA." />
        </>
      );
    case "push":
      return (
        <TextField label="Name" {...field("name")} hint="It is part of the address, and the source of its ticks." />
      );
  }
}

export function NewFeed({ connectors }: { connectors: readonly ConnectorName[] }): ReactNode {
  const [chosen, choose] = useState<ConnectorName>();
  const connector = chosen && connectors.includes(chosen) ? chosen : connectors[0]!;
  return (
    <>
      <SelectField
        label="Connector"
        hint={CONNECTORS[connector].gives}
        value={connector}
        onChange={({ target }) => choose(target.value as ConnectorName)}
        options={optionsOf(CONNECTORS).filter(([id]) => connectors.includes(id as ConnectorName))}
      />
      <ActionForm key={connector} label="Add feed" action={(typed) => addFeedAction({ ...typed, connector })}>
        <Settings connector={connector} />
      </ActionForm>
    </>
  );
}

export function FeedSettings({ terms }: { terms: FeedTerms }): ReactNode {
  const { connector } = terms;
  return (
    <ActionForm
      label="Save"
      done="Saved. It is pulled again at once."
      action={(typed) => changeFeedAction({ ...typed, connector })}
    >
      <Settings key={JSON.stringify(terms)} connector={connector} terms={terms} />
    </ActionForm>
  );
}
