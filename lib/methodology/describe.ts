import type { IndexReturn } from "../engine/actions/corporate-actions";
import { say, type GuideSection } from "../engine/models/guide-text";
import { modelOf } from "../engine/models/models";
import { describeClose } from "../engine/pricing/close-rule";
import { describePricing } from "../engine/pricing/pricing-rule";
import { describeNotice } from "./notice";
import type { Version } from "./schema";

/** A version's rules in prose: its model's, with those that every index has. */
export function describeVersion(version: Version, currency: string, returnType?: IndexReturn): GuideSection[] {
  const { close } = version;
  const pricing = { text: describePricing(close.pricing), cites: close.pricing.cites || close.cites };
  const notice = say(
    version.policy.event.notice,
    (rule) => `A corporate action is announced at least ${describeNotice(rule)} ahead.`,
  );
  const sections = modelOf(version).describe(version, { currency, returnType });
  return sections.map(({ title, rules }) => {
    if (title === "Calculation") return { title, rules: [...say(close, describeClose), pricing, ...rules] };
    return { title, rules: title === "Between reviews" ? [...rules, ...notice] : rules };
  });
}
