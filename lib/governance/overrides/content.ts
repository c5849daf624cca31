import type { OverrideEntry } from "./entry";
import type { OverrideClass } from "./terms";
import type { EffectOnCloses } from "./effect-on-closes";
import type { EffectOnReview } from "./effect-on-reviews";

export interface Evidence {
  readonly name: string;
  readonly size: number;
  readonly hash: string;
}

export interface OverrideContent {
  readonly entry: OverrideEntry;
  readonly evidence: readonly Evidence[];
  /** What the data says on the first day. It stays on record. */
  readonly original?: string;
  readonly effects: readonly OverrideEffect[];
  readonly class: OverrideClass;
  readonly why: string;
}

/** What an override does to one index. A part that it leaves alone is absent. */
export interface OverrideEffect extends EffectOnCloses, EffectOnReview {
  readonly ticker: string;
  /** It is outside the scope, and is reached through an index that it is built on. */
  readonly isDependent: boolean;
  readonly warnings: readonly string[];
}
