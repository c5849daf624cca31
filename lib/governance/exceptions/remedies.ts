import type { Day } from "../../core/time/day";
import type { Doubt, Remedy } from "../../market/checks/doubt";
import type { Category } from "../overrides/terms";
import type { Finding } from "../../market/exceptions/finding";

/** A proposal that would settle a finding, as far as the finding can fill it in. */
export interface Offer {
  readonly label: string;
  readonly form: "override" | "event";
  readonly fields: Readonly<Record<string, string>>;
}

function categoryOf({ check }: Doubt): Category {
  if (check.startsWith("missing") || check === "trade-gap") return "missing-data";
  return check.endsWith("disagreement") ? "sources-differ" : "wrong-data";
}

/** `dataDate` is that of the last review that reads the value. A supply that is wrong stays wrong until then. */
export function offerOf(finding: Doubt & Pick<Finding, "id" | "tickers">, remedy: Remedy, dataDate?: Day): Offer {
  const { id, asset, day, text, tickers } = finding;
  const reason = `${id}: ${text}`;
  const override = (label: string, fields: Offer["fields"]): Offer => ({
    label,
    form: "override",
    fields: { asset, from: day, scope: tickers.join(), category: categoryOf(finding), reason, ...fields },
  });
  switch (remedy.kind) {
    case "input": {
      const { field, value } = remedy;
      const through = field === "supply" && dataDate && dataDate > day ? { through: dataDate } : undefined;
      const label = value ? `Use the other source’s ${field}` : `Override the ${field}`;
      return override(label, { subject: field, ...(value && { value }), ...through });
    }
    case "rate": {
      const { value } = remedy;
      const label = value ? "Use the other source’s rate" : "Override the rate";
      return override(label, { subject: "rate", asset: "", currency: asset, ...(value && { value }) });
    }
    case "source":
      return override(`Exclude ${remedy.source}`, { subject: "source", source: remedy.source });
    case "event":
      return override(`Amend or call off the ${remedy.event.replace("_", " ")}`, {
        subject: "event",
        event: remedy.event,
        from: remedy.date,
      });
    case "split": {
      const exception = "It was learned of only from the prices of its own day.";
      const fields = { event: "split", asset, date: day, ratio: remedy.ratio, reason, exception };
      return { label: "Enter the split", form: "event", fields };
    }
  }
}
