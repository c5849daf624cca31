import type { FileKind } from "./mapping";

// What people and vendors call each field, the surest name first. Case, accents, spaces and punctuation do not count.
// A name after "?" is a short or common word, and counts only among other known headings.

const DATE = `date, datum, fecha, data, trade date, trading date, trading day, handelstag, kursdatum, price date,
  business date, as of date, as of, event date, observation date, date de cotation, fecha de cotización, séance, sesión,
  dates, day, tag, jour, día, snapped at, time open, open time, date time, timestamp, zeitstempel, horodatage,
  marca de tiempo, time period, time period start, 日付, 年月日, 日期, 交易日期, 날짜, 일자, дата, tarih, päivämäärä, dato,
  time close, close time, time, zeit, unix, unix timestamp,
  unix time, epoch, ts, ?t, ?dt, ?period`;
const TIME = `time, timestamp, date time, trade time, zeit, zeitpunkt, zeitstempel, uhrzeit, heure, horodatage, hora,
  fecha y hora, marca de tiempo, unix, unix time, unix timestamp, epoch, ts`;
const ASSET = `asset, asset id, anlage, anlagewert, vermögenswert, actif, activo`;
const TICKER = `ticker, symbol, ticker symbol, tickers, symbols, kürzel, tickersymbol, symbole, símbolo, mnémo, instrument,
  instrumento, security, wertpapier, titel, basiswert, titre, título, pair, ric, tic, 銘柄コード, 代码, 股票代码, 종목코드, тикер, isin, wkn, coin id,
  coin symbol, asset symbol, stock symbol, ?coin, ?stock, ?aktie, ?code,
  ?código, ?slug, ?crypto, ?token`;
const NAME = `name, coin name, asset name, security name, cryptocurrency, kryptowährung, cryptomonnaie, criptomoneda,
  bezeichnung, nom, libellé, nombre, company, company name`;
const CURRENCY = `currency, währung, devise, monnaie, moneda, divisa, ccy, crncy, cur, curr, curncy, currency code,
  trading currency, price currency, quote currency, quotation currency, listing currency, handelswährung, notierungswährung,
  valuta, moeda, 通貨, 货币, валюта`;
const UNIT = `unit, price unit, quote unit, quotation unit, einheit, unité, unidad, scale, price scale, multiplier`;
const PRICE = `price, prices, preis, kurs, prix, cours, precio, cotización`;
const EXCHANGE = `exchange, börse, handelsplatz, bourse, bolsa, venue, mic`;
const DIVIDEND = `dividend, dividends, dividend amount, div cash, cash dividend, ex-dividend, dividende, dividenden,
  dividendes, ausschüttung, dividendo, dividendos`;
const SPLIT = `split, splits, stock splits, stock split, split coefficient, split factor, split ratio, aktiensplit,
  splitfaktor, fractionnement, desdoblamiento`;
const ABOUT_AN_ASSET = { asset: ASSET, ticker: TICKER };

export const WORDS = {
  prices: {
    date: DATE,
    ...ABOUT_AN_ASSET,
    name: `${NAME}, ?id`,
    price: `unadjusted close, raw close, close, closing price, close price, price close, closing, official close,
      close/last, px last, schlusskurs, schluss, schlusspreis, schlussstand, clôture, cours de clôture, prix de clôture,
      fermeture, cierre, precio de cierre, precio cierre, cerrar, fechamento, chiusura, slotkoers, zamknięcie, 終値, 收盘,
      收盘价, 收盤, 收盤價, 종가, закрытие, цена закрытия, stängning, stängningskurs, slutkurs, sluttkurs, lukkekurs, päätöskurssi,
      kapanış, share price, stock price, unadj close, close unadj, close unadjusted, ${PRICE},
      last price, last, letzter, letzter kurs, letzter preis, zuletzt, dernier, dernier cours, último, último precio,
      trdprc 1, settle, settlement price, current price, ?nav, ?c, ?value, ?wert, ?valeur, ?valor, ?rate`,
    adjusted_price: `adj close, adjusted close, close adj, close adjusted, adj close price, adjusted close price,
      adjusted closing price, adjusted price, adj price, adjusted, bereinigter schlusskurs, schlusskurs bereinigt,
      adj schlusskurs, adj schluss, ber schluss, bereinigter kurs, angepasster schlusskurs, clôture ajustée, cours ajusté,
      cours de clôture ajusté, cierre ajustado, precio de cierre ajustado, precio ajustado, 調整後終値`,
    supply: `supply, circulating supply, available supply, shares outstanding, outstanding shares, shares out, eqy sh out,
      shares in issue, 発行済株式数, 总股本, 상장주식수, amount outstanding, units outstanding, outstanding, number of shares, sply cur, umlaufmenge, umlauf, umlaufangebot,
      umlaufversorgung, zirkulierendes angebot, angebot, ausstehende aktien, aktienanzahl, anzahl aktien, offre en circulation,
      offre, actions en circulation, nombre d'actions, en circulation,
      titres en circulation, quantité en circulation, im umlauf, stück im umlauf, aktien im umlauf, umlaufende menge,
      umlaufendes angebot, zirkulierende menge, número de acciones, unidades en circulación, en circulación, oferta circulante, oferta en circulación, oferta,
      suministro circulante, suministro, acciones en circulación, circulante, ?shares, ?anzahl, ?menge`,
    market_cap: `market cap, market caps, market capitalisation, market capitalization, mkt cap, mcap, cur mkt cap,
      cap mrkt cur, marktkapitalisierung, marktkap, börsenwert, marktwert, capitalisation boursière, capitalisation,
      cap boursière, capitalisation de marché, capitalización de mercado, capitalización bursátil, capitalización,
      cap de mercado, capitalization, 時価総額, 总市值, 시가총액, капитализация, börsvärde, market value, ?cap`,
    volume: `volume, vol, volumen, handelsvolumen, trading volume, volumes, volume échangé, volumen negociado, wolumen, volym, omsatt volym,
      объём, hacim, 成交量, ?v`,
    traded_value: `traded value, value traded, turnover, total volume, total volumes, quote volume, quote asset volume,
      volume quote, volume to, dollar volume, trading value, tottrdval, umsatz, handelsumsatz, handelswert, capitaux,
      capitaux échangés, valeur échangée, montant échangé, efectivo, importe negociado, valor negociado, omsättning, оборот,
      売買代金, 成交额, 成交金額, 거래대금`,
    traded_units: `traded units, px volume, shares traded, share volume, base volume, volume base, volume from,
      total traded quantity, tottrdqty, stücke, stück, stückzahl, umsatz stück, umsatz in stück, volumen stück,
      titres échangés, nombre de titres, títulos, títulos negociados, 出来高, 売買高, 成交股數, 거래량`,
    dividend: DIVIDEND,
    split: SPLIT,
    currency: CURRENCY,
    unit: UNIT,
    // These two are not stored. They tell what sort of file it is, and how it writes numbers.
    bar: `open, high, low, open price, high price, low price, price open, price high, price low, px open, px high, px low,
      opening price, erster, eröffnung, eröffn, eröffnungskurs, hoch, tief, höchstkurs, tiefstkurs, tageshoch,
      tagestief, ouverture, ouv, plus haut, plus bas, haut, bas, apertura, abrir, máximo, mínimo, máx, mín, abertura, máxima,
      mínima, massimo, minimo, otwarcie, najwyższy, najniższy, 始値, 高値, 安値, 开盘, 开盘价, 最高, 最高价,
      最低, 最低价, 開盤, 開盤價, 最高價, 最低價, 시가, 고가, 저가, открытие, максимум, минимум, öppning, öppningskurs, högst, högsta,
      högstakurs, lägst, lägsta, lägstakurs, ?o, ?h, ?l`,
    aside: `change, chg, variation, var, veränderung, prev close, previous close, average price, bid price, ask price, bid, ask,
      vwap, adj open, adj high, adj low, adj volume, px mid, open int, open interest, trades, trade count, number of trades,
      capital gains, time high, time low, per, sno`,
  },
  assets: {
    asset: `${ASSET}, id`,
    ticker: TICKER,
    date: `from, since, valid from, ticker from, date`,
    name: NAME,
    class: `class, asset class, asset type, security type, instrument type, klasse, anlageklasse, classe, clase`,
    currency: CURRENCY,
    exchange: EXCHANGE,
    country: `country, land, pays, país`,
  },
  facts: {
    date: DATE,
    ...ABOUT_AN_ASSET,
    fact: `fact, fakt, merkmal, fait, attribut, attribute, hecho, dato, atributo`,
    value: `value, wert, valeur, valor`,
    currency: CURRENCY,
    unit: `${UNIT}, units`,
  },
  events: {
    date: `ex date, ex dividend date, ex div date, ex/eff date, ex day, ex tag, ex datum, date de détachement, fecha ex,
      effective date, ${DATE}`,
    ...ABOUT_AN_ASSET,
    event: `event, event type, ereignis, événement, evento, corporate action, kapitalmaßnahme`,
    ratio: `ratio, verhältnis, rapport, proporción`,
    amount: `amount, cash amount, amount per share, gross amount, dividend per share, betrag, montant, importe, monto`,
    other: `other, other asset, andere, anderes, autre, otro`,
    successor: `successor, nachfolger, successeur, sucesor`,
    currency: `dividend currency, amount currency, payment currency, declared currency, ${CURRENCY}`,
    unit: UNIT,
    checked: `checked, geprüft, vérifié, verificado`,
    status: `status, event status, statut, estado`,
    id: `event id, id`,
    // Vendors give these in the place of an event and its terms.
    dividend: DIVIDEND,
    split: SPLIT,
  },
  fx: {
    date: DATE,
    currency: `${CURRENCY}, quote, quote cur, to, to currency, target currency, counter currency`,
    pair: `pair, currency pair, währungspaar, paire, par, symbol, ticker, instrument, ric`,
    usd: `usd`,
    rate: `rate, exchange rate, fx rate, obs value, wechselkurs, kurs, taux, taux de change, tipo de cambio, tasa, mid, mid rate,
      spot, spot rate, close, px last, price, last, value`,
    base: `currency denom, base currency, base cur, base, from, from currency`,
    unit: `unit mult, ${UNIT}, units, nominal, amount, quantity, per, anzahl, menge`,
  },
  holidays: {
    date: DATE,
    calendar: `calendar, kalender, calendrier, calendario`,
    status: `status, statut, état, estado`,
  },
  trades: {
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
  quotes: {
    time: TIME,
    date: `date, datum, fecha`,
    ...ABOUT_AN_ASSET,
    platform: `platform, plattform, plateforme, plate-forme, plataforma`,
    bid: `bid, bid price, geld, geldkurs, achat, cours acheteur, compra`,
    ask: `ask, ask price, offer, brief, briefkurs, vente, cours vendeur, venta`,
    currency: CURRENCY,
  },
} as const satisfies Record<FileKind, Record<string, string>>;

export const REQUIRED: Readonly<Record<FileKind, readonly string[]>> = {
  prices: ["date", "asset", "price"],
  assets: ["asset"],
  facts: ["date", "asset", "fact", "value"],
  events: ["date", "asset", "event"],
  fx: ["date", "currency", "usd"],
  holidays: ["date", "calendar", "status"],
  trades: ["time", "asset", "exchange", "price", "size"],
  quotes: ["time", "asset", "platform", "bid", "ask"],
};

export const NUMERIC_FIELDS: ReadonlySet<string | undefined> = new Set(
  "price adjusted_price supply market_cap volume traded_value traded_units dividend split bar aside value ratio amount usd rate size bid ask".split(
    " ",
  ),
);

/** The fields that a person can give to a column. */
export const fieldsOf = (kind: FileKind): string[] =>
  Object.keys(WORDS[kind]).filter((field) => field !== "bar" && field !== "aside");

/** Powers of ten, as they stand after a number or in a heading. */
export const SCALES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    2: "hundreds",
    3: "k tsd thousand thousands tausend milliers miles 000 000s 1000 1000s x1000 千 тыс",
    4: "万 萬",
    5: "lakh lakhs lacs",
    6: "m mm mn mln mio mill million millions millionen millones 百万 百萬 млн",
    7: "cr crore crores",
    8: "億 亿",
    9: "b bn bil bln млрд md mds mrd billion billions milliard milliards milliarden",
    12: "t tn trillion trillions",
  }).flatMap(([power, names]) => names.split(" ").map((name) => [name, Number(power)] as const)),
);
