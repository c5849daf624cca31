import type { TracedKind } from "../data-kind";
import type { OtcQuote, Trade } from "../records";
import { ABOUT_AN_ASSET, CURRENCY, EXCHANGE, PRICE, TIME } from "./headings";

export const trades: TracedKind<Trade, "unreadable"> = {
  label: "Trades",
  columns: {
    time: "text",
    asset: "asset",
    exchange: "text",
    price: "number?",
    size: "number?",
    received: "text?",
    id: "text?",
  },
  required: ["time", "asset", "exchange", "price", "size"],
  key: ["time", "asset", "exchange"],
  supersedes: "by joining",
  evidence: "traced",
  headings: {
    time: TIME,
    date: `date, datum, fecha`,
    ...ABOUT_AN_ASSET,
    exchange: EXCHANGE,
    price: PRICE,
    size: `size, quantity, qty, amount, menge, größe, stück, quantité, taille, cantidad, tamaño`,
    received: `received, empfangen, reçu, recibido`,
    id: `trade id, tid, trade no, trade number, execution id, exec id, match id, trd match id, transaction id, id`,
    currency: CURRENCY,
  },
};

export const quotes: TracedKind<OtcQuote, "unreadable"> = {
  label: "Quotes",
  columns: { time: "text", asset: "asset", platform: "text", bid: "number?", ask: "number?" },
  required: ["time", "asset", "platform", "bid", "ask"],
  key: ["time", "asset", "platform"],
  supersedes: "by joining",
  evidence: "traced",
  headings: {
    time: TIME,
    date: `date, datum, fecha`,
    ...ABOUT_AN_ASSET,
    platform: `platform, plattform, plateforme, plate-forme, plataforma`,
    bid: `bid, bid price, geld, geldkurs, achat, cours acheteur, compra`,
    ask: `ask, ask price, offer, brief, briefkurs, vente, cours vendeur, venta`,
    currency: CURRENCY,
  },
};
