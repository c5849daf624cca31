// What a model says of itself in the guide, as plain data.

export interface Clause {
  readonly text: string;
  /** Its section in the source guide, or nothing. */
  readonly cites: string;
}

export interface GuideSection {
  readonly title: string;
  readonly rules: readonly Clause[];
}

export type Term = readonly [term: string, meaning: string];

/** In an equation, "p_{i}" is p with the subscript i. `over` is what the right side is divided by. */
export type Equation = Readonly<{ left: string; right: string; over?: string }>;

export interface Equations {
  readonly caption: string;
  readonly equations: readonly Equation[];
  readonly symbols: readonly Term[];
}

export const equations = (caption: string, equations: Equation[], ...symbols: Term[]): Equations => ({
  caption,
  equations,
  symbols,
});

/** A sentence for each rule that is there. */
export function say<Rule extends { cites: string }>(
  rules: Rule | readonly Rule[] | undefined,
  describe: (rule: Rule) => string,
): Clause[] {
  return ([rules ?? []].flat() as Rule[]).map((rule) => ({ text: describe(rule), cites: rule.cites }));
}
