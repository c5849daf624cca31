import { Refusal } from "../../core/errors";
import { contextFor, type Context } from "../../platform/context";
import { ensureHome, findHome, homeOfSettings, type Home } from "../../platform/home";
import type { Settings } from "../../platform/settings";
import { openDatabase } from "./database";

export interface Live {
  readonly home: Home;
  readonly url: string;
  readonly context: Context;
}

export async function openLive(settings: Settings, mustOwn = false): Promise<Live> {
  const missing = new Refusal("not-found", "There is no live installation here. Make one with plumbline init.");
  const home = homeOfSettings(settings) ?? (settings.DATABASE_URL ? ensureHome : findHome)(settings, "live");
  if (!home) throw missing;
  const { url, db, installation } = await openDatabase(settings, home, { name: "live", mustOwn });
  if (!installation) throw missing;
  return { home, url, context: contextFor(db, "live") };
}
