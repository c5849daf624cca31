// What people and vendors call each field, the surest name first. Case, accents, spaces and punctuation do not count.
// A name after "?" is a short or common word, and counts only among other known headings.

export const DATE = `date, datum, fecha, data, trade date, trading date, trading day, handelstag, kursdatum, price date,
  business date, as of date, as of, event date, observation date, date de cotation, fecha de cotización, séance, sesión,
  dates, day, tag, jour, día, snapped at, time open, open time, date time, timestamp, zeitstempel, horodatage,
  marca de tiempo, time period, time period start, 日付, 年月日, 日期, 交易日期, 날짜, 일자, дата, tarih, päivämäärä, dato,
  time close, close time, time, zeit, unix, unix timestamp,
  unix time, epoch, ts, ?t, ?dt, ?period`;
export const TIME = `time, timestamp, date time, trade time, zeit, zeitpunkt, zeitstempel, uhrzeit, heure, horodatage, hora,
  fecha y hora, marca de tiempo, unix, unix time, unix timestamp, epoch, ts`;
export const ASSET = `asset, asset id, anlage, anlagewert, vermögenswert, actif, activo`;
export const TICKER = `ticker, symbol, ticker symbol, tickers, symbols, kürzel, tickersymbol, symbole, símbolo, mnémo, instrument,
  instrumento, security, wertpapier, titel, basiswert, titre, título, pair, ric, tic, 銘柄コード, 代码, 股票代码, 종목코드, тикер, isin, wkn, coin id,
  coin symbol, asset symbol, stock symbol, ?coin, ?stock, ?aktie, ?code,
  ?código, ?slug, ?crypto, ?token`;
export const NAME = `name, coin name, asset name, security name, cryptocurrency, kryptowährung, cryptomonnaie, criptomoneda,
  bezeichnung, nom, libellé, nombre, company, company name`;
export const CURRENCY = `currency, währung, devise, monnaie, moneda, divisa, ccy, crncy, cur, curr, curncy, currency code,
  trading currency, price currency, quote currency, quotation currency, listing currency, handelswährung, notierungswährung,
  valuta, moeda, 通貨, 货币, валюта`;
export const UNIT = `unit, price unit, quote unit, quotation unit, einheit, unité, unidad, scale, price scale, multiplier`;
export const PRICE = `price, prices, preis, kurs, prix, cours, precio, cotización`;
export const EXCHANGE = `exchange, börse, handelsplatz, bourse, bolsa, venue, mic`;
export const DIVIDEND = `dividend, dividends, dividend amount, div cash, cash dividend, ex-dividend, dividende, dividenden,
  dividendes, ausschüttung, dividendo, dividendos`;
export const SPLIT = `split, splits, stock splits, stock split, split coefficient, split factor, split ratio, aktiensplit,
  splitfaktor, fractionnement, desdoblamiento`;
export const ABOUT_AN_ASSET = { asset: ASSET, ticker: TICKER };
