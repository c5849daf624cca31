import { airdrop } from "./kinds/airdrop";
import { buyback } from "./kinds/buyback";
import { deletion } from "./kinds/deletion";
import { delisting } from "./kinds/delisting";
import { dividend } from "./kinds/dividend";
import { fork } from "./kinds/fork";
import { insolvency } from "./kinds/insolvency";
import { nationalisation } from "./kinds/nationalisation";
import { rights } from "./kinds/rights";
import { shareChange } from "./kinds/share-change";
import { specialDividend } from "./kinds/special-dividend";
import { spinOff } from "./kinds/spin-off";
import { split } from "./kinds/split";
import { stockDividend } from "./kinds/stock-dividend";
import { takeover } from "./kinds/takeover";

/** Every kind of corporate action, by the name that files, the API and evidence give it. */
export const ACTIONS = {
  fork,
  spin_off: spinOff,
  split,
  stock_dividend: stockDividend,
  dividend,
  special_dividend: specialDividend,
  rights,
  buyback,
  share_change: shareChange,
  takeover,
  delete: deletion,
  delisting,
  nationalisation,
  insolvency,
  airdrop,
};

export type CorporateActionKind = keyof typeof ACTIONS;
export type ActionCause = Extract<(typeof ACTIONS)[CorporateActionKind], { cause: string }>["cause"];
