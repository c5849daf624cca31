import type { Row } from "../../market/csv";
import { upcomingAfter, type Upcoming } from "../upcoming";
import type { Content, FileContext } from "./file-context";

function particulars(one: Upcoming): Row {
  if (one.kind === "review") {
    const { id, dataDate, announcement } = one.dates;
    const status = one.isAnnounced ? "announced" : "scheduled";
    return { event: "review", status, review: id, data_date: dataDate, announcement_date: announcement };
  }
  const { event, asset, ratio, amount, currency = one.currency, other } = one.event;
  return { event, status: "confirmed", asset, name: one.name, ratio, amount, currency: amount && currency, other };
}

export async function eventsFile({ scope, index, close: { day }, at }: FileContext): Promise<Content> {
  return {
    columns: {
      date: "date",
      index: "text",
      effective_date: "date",
      timing: "text",
      event: "text",
      status: "text",
      asset: "text",
      name: "text",
      ratio: "number",
      amount: "number",
      currency: "text",
      other: "text",
      review: "text",
      data_date: "date",
      announcement_date: "date",
    },
    rows: (await upcomingAfter(scope, index, day, at)).map((one) => ({
      date: day,
      index: index.ticker,
      effective_date: one.effective,
      timing: one.timing,
      ...particulars(one),
    })),
  };
}
