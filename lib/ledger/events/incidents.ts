import { z } from "zod";
import { plural } from "../../core/numbers/format";
import { comment, event, text, tickers } from "./event";

const span = z.object({ ticker: text, from: text, through: text, closes: z.int() });

export const INCIDENT_EVENTS = {
  "mail.retried": event(
    { messages: z.int() },
    ({ messages }) => `put ${plural(messages, "refused message")} back in the outbox`,
  ),
  "incident.reported": event(
    { kind: text, title: text, tickers, source: text, sourceDetail: text, material: z.boolean(), description: text },
    ({ kind, title, tickers, material }) =>
      `reported the ${material ? "material " : ""}${kind} “${title}”, in ${tickers.join(", ")}`,
  ),
  "incident.reassessed": event(
    { tickers, material: z.boolean(), comment },
    ({ tickers, material }) => `reassessed it as ${material ? "" : "not "}material, in ${tickers.join(", ")}`,
  ),
  "incident.commented": event({ comment }, () => "commented"),
  "incident.agent-informed": event({ comment }, () => "informed the agent, and asked for an investigation"),
  "incident.no-agent": event({ comment }, () => "recorded that no agent is involved"),
  "incident.investigated": event({ comment }, () => "recorded what the investigation found"),
  "incident.clients-told": event(
    { tickers, recipients: z.int(), comment },
    ({ recipients }) => `gave clients the cause and an estimate, with mail to ${plural(recipients, "recipient")}`,
  ),
  "incident.suspended": event({ tickers, comment }, ({ tickers }) => `suspended publication of ${tickers.join(", ")}`),
  "incident.resumed": event({ tickers, comment }, ({ tickers }) => `lifted the suspension of ${tickers.join(", ")}`),
  "incident.recalculated": event({ spans: z.array(span) }, ({ spans }) => {
    const told = spans.map(
      ({ ticker, from, through }) => `${ticker} ${from === through ? from : `${from} to ${through}`}`,
    );
    return `recorded the missed closes as published: ${told.join(", ")}`;
  }),
  "incident.legally-reviewed": event({ comment }, () => "recorded the legal review"),
  "incident.regulator-told": event(
    { authority: text, day: text, reference: text, comment },
    ({ authority, day, reference }) =>
      `recorded a report to ${authority}, made on ${day}${reference && ` under the reference ${reference}`}`,
  ),
  "incident.linked": event({ correction: text }, ({ correction }) => `linked it to the correction ${correction}`),
  "incident.dismissed": event({ comment }, () => "closed it as a false alarm"),
  "incident.closed": event({ comment }, () => "closed it"),
};
