import type { Day } from "../../core/time/day";
import type { DataQuery, SuggestedFix } from "../../market/checks/data-query";
import type { Category } from "../overrides/terms";
import type { DataException } from "../../market/exceptions/data-exception";

/** A proposal that would settle a data exception, as far as the data exception can fill it in. */
export interface Offer {
  readonly label: string;
  readonly form: "override" | "event";
  readonly fields: Readonly<Record<string, string>>;
}

function categoryOf({ check }: DataQuery): Category {
  if (check.startsWith("missing") || check === "trade-gap") return "missing-data";
  return check.endsWith("disagreement") ? "sources-differ" : "wrong-data";
}

/** `dataDate` is that of the last review that reads the value. A supply that is wrong stays wrong until then. */
export function offerOf(
  exception: DataQuery & Pick<DataException, "id" | "tickers">,
  fix: SuggestedFix,
  dataDate?: Day,
): Offer {
  const { id, asset, day, text, tickers } = exception;
  const reason = `${id}: ${text}`;
  const override = (label: string, fields: Offer["fields"]): Offer => ({
    label,
    form: "override",
    fields: { asset, from: day, scope: tickers.join(), category: categoryOf(exception), reason, ...fields },
  });
  switch (fix.kind) {
    case "input": {
      const { field, value } = fix;
      const through = field === "supply" && dataDate && dataDate > day ? { through: dataDate } : undefined;
      const label = value ? `Use the other source’s ${field}` : `Override the ${field}`;
      return override(label, { subject: field, ...(value && { value }), ...through });
    }
    case "rate": {
      const { value } = fix;
      const label = value ? "Use the other source’s rate" : "Override the rate";
      return override(label, { subject: "rate", asset: "", currency: asset, ...(value && { value }) });
    }
    case "source":
      return override(`Exclude ${fix.source}`, { subject: "source", source: fix.source });
    case "event":
      return override(`Amend or call off the ${fix.event.replace("_", " ")}`, {
        subject: "event",
        event: fix.event,
        from: fix.date,
      });
    case "split": {
      const excuse = "It was learned of only from the prices of its own day.";
      const fields = { event: "split", asset, date: day, ratio: fix.ratio, reason, exception: excuse };
      return { label: "Enter the split", form: "event", fields };
    }
  }
}
