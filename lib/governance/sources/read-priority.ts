import { bestRow, isSameSource } from "../../engine/market/sources";
import { Decimal, type DecimalText } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { sizeOf } from "../../market/checks/data-query";
import { rankIn } from "../../market/store/priorities";
import { authorise } from "../../access/roles";
import { reading, type Context, type Scope } from "../../platform/context";
import { toDate } from "../../platform/database/client";
import { correctionCausedBy } from "../corrections/read-corrections";
import { UNDECIDED, type Proposal } from "../proposals/proposal";
import { contentOf } from "../proposals/store";
import type { PriorityContent } from "./priority";
import { knownSources, recentRows } from "./recent-rows";

const SHOWN = 10;

interface Switch {
  readonly asset: string;
  readonly day: Day;
  readonly field: "price" | "supply";
  readonly old: DecimalText;
  readonly new: DecimalText;
  readonly source: string;
}

/** What an order would have done to the last thirty days of data. */
interface Trial {
  readonly from: Day;
  readonly through: Day;
  /** How many prices and supplies would be other than they are. */
  readonly changed: number;
  readonly largest: readonly Switch[];
  /** Those that it lists and that have never sent anything: perhaps misspelt. */
  readonly unheard: readonly string[];
  readonly reachesPublished: boolean;
}

export interface PriorityView extends PriorityContent {
  /** While it is undecided. */
  readonly trial?: Trial;
  readonly correction?: string;
}

async function tryOut(scope: Scope, { order, from: first }: PriorityContent): Promise<Trial> {
  const [{ from, through, sourced }, known] = [await recentRows(scope), await knownSources(scope.db)];
  const switches: Switch[] = [];
  for (const [asset, days] of sourced) {
    for (const [day, rows] of days) {
      const reranked = rows.map((row) => ({ ...row, rank: rankIn(order, row.source) }));
      for (const field of ["price", "supply"] as const) {
        const [old, next] = [bestRow(rows, field)?.[field], bestRow(reranked, field)];
        if (old && next && old !== next[field] && !new Decimal(old).equals(next[field]!))
          switches.push({ asset, day, field, old, new: next[field]!, source: next.source });
      }
    }
  }
  const size = (one: Switch): number => sizeOf(Number(one.new) / Number(one.old));
  return {
    from,
    through,
    changed: switches.length,
    largest: switches.sort((a, b) => size(b) - size(a)).slice(0, SHOWN),
    unheard: order.filter((name) => !known.some((one) => isSameSource(one.name, name))),
    reachesPublished: (await scope.db.close.count({ where: { day: { gte: toDate(first) } }, take: 1 })) > 0,
  };
}

export async function readPriority(context: Context, proposal: Proposal): Promise<PriorityView> {
  authorise(context, "read unpublished work");
  const scope = await reading(context);
  const content = await contentOf<PriorityContent>(scope.db, proposal);
  return UNDECIDED.includes(proposal.status)
    ? { ...content, trial: await tryOut(scope, content) }
    : { ...content, correction: await correctionCausedBy(scope.db, proposal.id) };
}
