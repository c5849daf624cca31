import type { Market } from "../../engine/market/market";
import { fixedText } from "../../core/numbers/fixed";
import { formatNumber } from "../../core/numbers/format";
import { assetOf, describeAct } from "../../engine/overrides/override";
import { utcDay, type Instant } from "../../core/time/instant";
import type { Scope } from "../../platform/context";
import { hashOf } from "../../platform/hash";
import { loadIndices } from "../../calculation/indices";
import { termsOf } from "../corporate-actions/terms";
import type { Draft, WhyNotAlone } from "../proposals/proposal";
import { applyOverride } from "./apply";
import { APPROVERS, classify, type Classed } from "./classify";
import { effectsOf } from "./effects";
import { overrideOf, type OverrideEntry } from "./entry";
import { isAbove, type OverrideClass } from "./terms";
import type { OverrideContent } from "./content";

function originalOf({ act, from }: OverrideEntry, market: Market): string | undefined {
  if (act.kind === "input" || act.kind === "rate") {
    const [found] =
      act.kind === "rate"
        ? market.usdRates(act.currency).between("price", from, from)
        : market.series(act.asset).between(act.field, from, from);
    return found ? formatNumber(fixedText(found.value)) : "none";
  }
  if (act.kind === "fact") return market.fact(act.asset, act.fact, from)?.value || "unknown";
  const event =
    act.kind === "event" && market.eventsOn(from).find((one) => one.asset === act.asset && one.event === act.event);
  return event
    ? termsOf(event, market.asset(event.asset).currency)
        // This text is signed, so it keeps the label that approvals already given have hashed.
        .map(([label, value]) => `${label.replace(/^(Dividend|Cash) per share$/, "Cash for each unit")}: ${value}`)
        .join("; ") || undefined
    : undefined;
}

/** A class is only ever raised: by a person, by the signatures under way, or by what the override would undo. */
async function raised(
  scope: Scope,
  id: string,
  entry: OverrideEntry,
  assessed: Classed,
  submittedAs: OverrideClass,
  whyNotAlone: WhyNotAlone,
): Promise<Classed> {
  const { atLeast } = entry;
  if (isAbove(submittedAs, assessed.class) && isAbove(submittedAs, atLeast))
    return { class: submittedAs, why: `It was submitted as ${submittedAs}. ${assessed.why}` };
  if (isAbove(atLeast, assessed.class))
    return { class: atLeast, why: `A person raised it from ${assessed.class}. ${assessed.why}` };
  const why =
    assessed.class === "routine" && (await whyNotAlone(scope, id, (trial) => applyOverride(trial, id, entry)));
  return why ? { class: "significant", why } : assessed;
}

export async function draftOverride(
  scope: Scope,
  id: string,
  { entry, evidence }: Pick<OverrideContent, "entry" | "evidence">,
  { deadline, expiresAt }: { deadline: Instant; expiresAt: Instant },
  whyNotAlone: WhyNotAlone,
  submittedAs: OverrideClass = "routine",
): Promise<Draft<OverrideContent>> {
  const { act } = entry;
  const { effects, market, unknown } = await effectsOf(scope, overrideOf(id, entry), entry.scope);
  const assessed = classify(act, { effects, unknown }, await loadIndices(scope.db), utcDay(scope.now));
  const { class: finalClass, why } = await raised(scope, id, entry, assessed, submittedAs, whyNotAlone);
  const content: OverrideContent = {
    entry,
    evidence,
    original: market && originalOf(entry, market),
    effects,
    class: finalClass,
    why,
  };
  return {
    title: describeAct(act),
    tickers: [...new Set([...entry.scope, ...effects.map(({ ticker }) => ticker)])],
    assets: [assetOf(act) ?? []].flat(),
    approvers: APPROVERS[finalClass],
    escalateTo: ["supervisor", "oversight"],
    dependsOn: [],
    deadline,
    expiresAt,
    hash: hashOf(content),
    content,
    explanation: {},
  };
}
