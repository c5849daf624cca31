import { equations, type Equations } from "../../engine/models/guide-text";
import { modelOf } from "../../engine/models/models";
import type { Edition } from "../difference";
import { present, type Block } from "./paper";

function priceFormula({ version }: Edition): Equations | undefined {
  switch (version.close.pricing.method) {
    case "daily":
      return undefined;
    case "aggregate":
      return equations(
        "The closing price",
        [{ left: "p", right: "Σ_{e} p_{e} × v_{e} × a_{e}", over: "Σ_{e} v_{e} × a_{e}" }],
        ["p_{e}", "The price of the last trade on exchange e."],
        ["v_{e}", "The size that it traded in the hours that count."],
        ["a_{e}", "The factor for the age of that trade: 1 while it is fresh."],
      );
    case "vwap":
      return equations(
        "The closing price",
        [{ left: "p", right: "Σ_{k} p_{k} × v_{k}", over: "Σ_{k} v_{k}" }],
        ["p_{k}, v_{k}", "The price and the size of trade k in the window."],
      );
    case "otc":
      return equations(
        "The closing price",
        [{ left: "p", right: "Σ_{e} (bid_{e} + ask_{e})", over: "2 × n" }],
        ["bid_{e}, ask_{e}", "The latest quote on platform e."],
        ["n", "The number of platforms that count."],
      );
  }
}

/** The arithmetic that a version's rules come to. */
export function formulasOf(edition: Edition): Block[] {
  const { index, version } = edition;
  const all = present(...modelOf(version).equations(version, index), priceFormula(edition));
  return all.map((one) => ({ kind: "formula", ...one }));
}
