import { currentContext, database, installation } from "@/app/_server/context";
import { Decimal } from "@/lib/engine/numbers/decimal";
import { isoInstant } from "@/lib/engine/time/instant";
import { openClose } from "@/lib/publication/constituents";
import { readableIndex } from "@/lib/publication/audience";
import * as contract from "../../../_api/contract";
import { csvResponse, handler } from "../../../_api/respond";

const WEIGHT_PLACES = 18;
const COLUMNS = {
  weights: ["asset", "weight"],
  all: ["asset", "weight", "name", "price", "fx", "quantity", "cap_factor", "divisor"],
};

export const GET = handler(contract.constituents, async ({ date, timing, columns, knownAt, format }, name) => {
  const index = await readableIndex(await currentContext(), name);
  const { ticker } = index;
  const close = await openClose(database(), index, date, { at: knownAt });
  const after = timing === "after-close" ? close.afterClose : undefined;
  const divisor = after ? close.changes.at(-1)!.divisor : close.divisor;
  const constituents = (after ?? close.constituents).map(({ asset, name, weight, price, fx, quantity, capFactor }) => ({
    asset,
    weight: new Decimal(weight).toFixed(WEIGHT_PLACES),
    name,
    price,
    fx,
    quantity,
    capFactor,
  }));
  if (format === "csv") {
    const rows = constituents.map((row) => ({ ...row, cap_factor: row.capFactor, divisor }));
    return csvResponse(`${ticker}-constituents-${close.day}${after ? "-after-close" : ""}`, COLUMNS[columns], rows);
  }
  return {
    ticker,
    simulated: (await installation()).simulated,
    date: close.day,
    level: close.level,
    divisor,
    superseded: close.versions
      .slice(0, -1)
      .map(({ level, publishedAt }) => ({ level, publishedAt: isoInstant(publishedAt) })),
    constituents,
  };
});
