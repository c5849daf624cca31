import { bestRow, lastWords, type SourceRow } from "../../engine/market/sources";
import { figure, shareInDoubt, sizeOf, type Doubt } from "./doubt";
import { numberIn, type Look } from "./look";

// Sources of digital assets take their closes on different venues, and count supplies differently.
const TOLERANCE = { digital: 1.03, listed: 1.01, supply: 1.1 };
const IRRECONCILABLE = 1.1;

export function differ(field: "price" | "supply", ratio: number, isListed: boolean): boolean {
  return sizeOf(ratio) > TOLERANCE[field === "supply" ? field : isListed ? "listed" : "digital"];
}

/** The value that counts, against that of the source that is furthest from it. */
export function disagreement(look: Look, field: "price" | "supply"): Doubt | undefined {
  const { asset, day, price } = look;
  const [used, words] = [bestRow(look.rowsFor(field), field), lastWords(look.rowsFor(field), field)];
  if (!used || !words.includes(used) || look.isDecided(field)) return undefined;
  const ratioTo = (row: SourceRow): number => Number(used[field]) / Number(row[field]);
  const others = words.filter((row) => row !== used).sort((a, b) => sizeOf(ratioTo(b)) - sizeOf(ratioTo(a)));
  const [rival] = others;
  if (!rival || !differ(field, ratioTo(rival), look.isListed)) return undefined;

  // With no order between them, the later source supersedes the earlier. If it is also the calmer, it is a correction.
  const moveOf = (row: SourceRow): number =>
    price ? sizeOf((price.ratio * Number(row.price)) / numberIn(price.value)) : 1;
  const isCorrection = used.rank === rival.rank && moveOf(used) < moveOf(rival);
  const isAlone = others.every((row) => sizeOf(ratioTo(row)) >= IRRECONCILABLE);
  const [own, other] = [figure(used[field]!), figure(rival[field]!)];
  return {
    check: `${field}-disagreement`,
    asset,
    day,
    seen: `${own} ${other}`,
    text: `The ${field} of ${asset} on ${day} is ${own} from ${used.source}, which counts, and ${other} from ${rival.source}.`,
    source: used.source,
    remedies: [
      { kind: "input", field, value: rival[field] },
      { kind: "source", source: used.source },
      { kind: "source", source: rival.source },
    ],
    stake:
      field === "price" && isAlone && !isCorrection
        ? { share: shareInDoubt(ratioTo(rival)), from: "material" }
        : undefined,
  };
}
