import type { Holding } from "./holdings";

type Edit = readonly [at: number, holding: Holding];

/**
 * Holdings that change one at a time. A broad index has hundreds of dividends on some mornings, so an edit costs the
 * same however many assets are held, and what was held after it is only listed when someone asks.
 */
export class EditedHoldings {
  private readonly edits: Edit[] = [];
  private readonly places = new Map<string, number>();
  private edited?: Holding[];

  constructor(private readonly first: readonly Holding[]) {
    first.forEach(({ asset }, at) => this.places.set(asset, at));
  }

  get all(): readonly Holding[] {
    return this.edited ?? this.first;
  }

  get(asset: string): Holding | undefined {
    return this.all[this.places.get(asset) ?? -1];
  }

  set(holding: Holding): void {
    const at = this.places.get(holding.asset) ?? this.places.size;
    this.places.set(holding.asset, at);
    (this.edited ??= [...this.first])[at] = holding;
    this.edits.push([at, holding]);
  }

  /** `details`, with the holdings as they are now. */
  stamp<Details>(details: Details): Details & { readonly holdings: readonly Holding[] } {
    const {
      first,
      edits,
      edits: { length },
    } = this;
    return {
      ...details,
      get holdings() {
        const holdings = [...first];
        for (const [at, holding] of edits.slice(0, length)) holdings[at] = holding;
        return holdings;
      },
    };
  }
}
