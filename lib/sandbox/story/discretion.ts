import { Decimal } from "../../core/numbers/decimal";
import type { Day } from "../../core/time/day";
import { listCorrections } from "../../governance/corrections/read-corrections";
import { resolveCorrection } from "../../governance/corrections/resolve-correction";
import type { OverrideInput } from "../../governance/overrides/entry";
import { readLog } from "../../governance/overrides/log";
import { overseeOverride } from "../../governance/overrides/oversee";
import { attachEvidence, proposeOverride } from "../../governance/overrides/propose-override";
import type { Verdict } from "../../governance/overrides/terms";
import { addEntry } from "../../governance/registers/keep";
import { openClose, type Constituent } from "../../publication/constituents";
import { loadIndex } from "../../calculation/indices";
import { seeThrough, type Cast, type Scene } from "./cast";

// None of this reaches MVDA10, whose June review is the first thing that a newcomer sees.
const BROAD = ["MVDA", "MVDA25", "MVDALC", "MVDAMC", "MVDASC"];

/** The constituent at this place, from the largest, in a day's close. */
async function constituent(
  { visitor: { db } }: Cast,
  ticker: string,
  day: string,
  place: number,
): Promise<Constituent> {
  return (await openClose(db, await loadIndex(db, ticker), day as Day)).constituents.at(place)!;
}

async function override(cast: Cast, given: Omit<OverrideInput, "clause">, evidence?: string): Promise<void> {
  const id = await proposeOverride(cast.as("operator"), { ...given, clause: "5.6" });
  if (evidence)
    await attachEvidence(cast.as("operator"), id, {
      name: "sample-evidence.txt",
      bytes: new TextEncoder().encode(`Simulated. ${evidence}\n`),
    });
  await seeThrough(cast, id);
}

async function judge(cast: Cast, search: string, verdict: Verdict, comment: string): Promise<string> {
  const { id } = (await readLog(cast.as("oversight"), { search })).at(-1)!;
  await overseeOverride(cast.as("oversight"), id, { verdict, comment });
  return id;
}

function washTrading(day: string, on: string): Scene {
  return {
    day,
    async play(cast) {
      const { asset } = await constituent(cast, "MVDASC", "2025-05-12", 9);
      await override(cast, {
        ...{ subject: "volume", asset, from: on, scope: BROAD, category: "wrong-data" },
        reason: "The day's reported trading looks like wash trades on one venue.",
        plausibility:
          "The same two accounts stand on both sides of most trades, and transfers on the chain did not rise.",
      });
    },
  };
}

export const DISCRETION_SCENES: readonly Scene[] = [
  washTrading("2025-05-14", "2025-05-13"),
  {
    day: "2025-05-26",
    async play(cast) {
      const { asset, quantity } = await constituent(cast, "MVDA25", "2025-05-25", 13);
      await override(
        cast,
        {
          ...{
            subject: "supply",
            asset,
            value: new Decimal(quantity).times("0.7").toFixed(0),
            from: "2025-05-25",
            scope: BROAD,
            category: "sources-differ",
          },
          reason: "The source counts coins that are locked in the project's treasury.",
          plausibility: "The chain's own figures and the project's report agree on the lower supply.",
        },
        "The treasury's addresses hold 30% of the reported supply.",
      );
    },
  },
  {
    day: "2025-05-28",
    async play(cast) {
      await judge(cast, "wash trades", "reviewed", "");
      await judge(cast, "treasury", "reviewed", "The evidence supports it, and the effect is in proportion.");
    },
  },
  washTrading("2025-06-03", "2025-06-02"),
  {
    day: "2025-06-05",
    async play(cast) {
      const { asset } = await constituent(cast, "MVDA25", "2025-06-04", -2);
      await override(cast, {
        ...{ subject: "delete", asset, from: "2025-06-09", through: "2025-09-30", scope: BROAD, category: "hack" },
        reason: "Its bridge was drained overnight, and the main exchanges have stopped deposits and withdrawals.",
        plausibility: "The project has confirmed the theft, and three exchanges have published notices.",
      });
    },
  },
  {
    day: "2025-06-11",
    async play(cast) {
      const { price } = await constituent(cast, "MVXMR", "2025-06-06", 0);
      await override(cast, {
        ...{
          subject: "price",
          asset: "XMR",
          value: new Decimal(price).times("0.996").toFixed(4),
          from: "2025-06-06",
          scope: [...BROAD, "MVXMR"],
          category: "wrong-data",
        },
        reason: "The source has confirmed that this close was taken an hour late.",
        plausibility: "The corrected price lies within the range traded in the minute of the close.",
      });
      const { id } = (await listCorrections(cast.as("operator")))[0]!;
      await resolveCorrection(cast.as("operator"), id, {
        resolution: "restate",
        reason: "The price of XMR on 6 June was taken an hour after the close.",
      });
      await seeThrough(cast, id);

      const about = await judge(
        cast,
        "bridge",
        "questioned",
        "Why was it held for four more days, if it could not be withdrawn?",
      );
      const owner = cast.as("supervisor").actor!.id;
      await addEntry(cast.as("oversight"), "actions", {
        about,
        owner,
        title: "Set out how soon a hacked asset should leave an index",
        due: "2025-07-04",
      });
    },
  },
  washTrading("2025-06-24", "2025-06-20"),
];
