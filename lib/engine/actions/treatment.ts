import type { CorporateActionKind } from "./kinds";

/** How a version treats corporate actions, with every default filled in. */
export interface Treatment {
  /** What absorbs a change of value: the stock's index shares, or the divisor. */
  readonly adjust: "shares" | "divisor";
  /** The kinds that the index shares absorb all the same. */
  readonly keepWeight: readonly CorporateActionKind[];
  /** Where an ordinary dividend goes. */
  readonly reinvest: "payer" | "open" | "close";
  readonly spinOff: "keep" | "drop" | "price";
}

export interface Treated {
  readonly corporateActions?: Partial<Treatment>;
  readonly formula: { readonly kind: string };
}

const USUAL: Treatment = { adjust: "shares", keepWeight: [], reinvest: "payer", spinOff: "keep" };
const PRICE_WEIGHTED: Treatment = { adjust: "divisor", keepWeight: [], reinvest: "close", spinOff: "price" };

export const isPriceWeighted = ({ formula }: Treated): boolean => formula.kind === "price-weighted";

export function treatmentOf(rules: Treated): Treatment {
  const usual = isPriceWeighted(rules) ? PRICE_WEIGHTED : USUAL;
  if (!rules.corporateActions) return usual;
  const {
    adjust = usual.adjust,
    keepWeight = [],
    reinvest = usual.reinvest,
    spinOff = usual.spinOff,
  } = rules.corporateActions;
  return { adjust, keepWeight, reinvest, spinOff };
}

/** Whether the stock's weight stays through this kind of action, so that its index shares absorb it. */
export const keepsWeight = ({ adjust, keepWeight }: Treatment, kind: CorporateActionKind): boolean =>
  adjust === "shares" || keepWeight.includes(kind);

/** Whether a morning's corporate actions can change the divisor. */
export const movesDivisor = ({ adjust, reinvest }: Treatment): boolean => adjust === "divisor" || reinvest !== "payer";
