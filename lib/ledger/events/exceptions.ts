import { comment, event, text, tickers } from "./event";

export const EXCEPTION_EVENTS = {
  "finding.raised": event({ check: text, asset: text, day: text, text }, (found) => `found: ${found.text}`),
  "finding.held": event({ tickers }, (held) => `held the close of ${held.tickers.join(", ")}`),
  "finding.released": event(
    { tickers, by: text },
    (freed) => `released ${freed.tickers.join(", ")}, after ${freed.by}`,
  ),
  "finding.accepted": event({ comment }, () => "accepted the data as it is"),
  "finding.overridden": event({ by: text }, ({ by }) => `closed it, as the override ${by} settles it`),
  "finding.cleared": event({ by: text }, ({ by }) => `cleared it, after new data from ${by}`),
};
