import type { CalendarRule } from "./calendar";
import { amsterdam, paris } from "./exchanges/euronext";
import { frankfurt } from "./exchanges/frankfurt";
import { hongKong } from "./exchanges/hong-kong";
import { london } from "./exchanges/london";
import { madrid } from "./exchanges/madrid";
import { milan } from "./exchanges/milan";
import { newYork } from "./exchanges/new-york";
import { seoul } from "./exchanges/seoul";
import { stockholm } from "./exchanges/stockholm";
import { sydney } from "./exchanges/sydney";
import { tokyo } from "./exchanges/tokyo";
import { toronto } from "./exchanges/toronto";
import { zurich } from "./exchanges/zurich";
import { frankfurtBanks } from "./frankfurt-banks";
import { everyDay, weekdays } from "./plain";

/** Exchanges go by their MIC. */
export const BUILT_IN_CALENDARS: ReadonlyMap<string, CalendarRule> = new Map([
  ["every-day", everyDay],
  ["weekdays", weekdays],
  ["frankfurt-banks", frankfurtBanks],
  ["XAMS", amsterdam],
  ["XASX", sydney],
  ["XETR", frankfurt],
  ["XFRA", frankfurt],
  ["XHKG", hongKong],
  ["XKRX", seoul],
  ["XLON", london],
  ["XMAD", madrid],
  ["XMIL", milan],
  ["XNAS", newYork],
  ["XNYS", newYork],
  ["XPAR", paris],
  ["XSTO", stockholm],
  ["XSWX", zurich],
  ["XTKS", tokyo],
  ["XTSE", toronto],
]);
