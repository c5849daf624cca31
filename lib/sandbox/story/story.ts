import { compareText, groupBy } from "../../core/collections";
import type { Day } from "../../core/time/day";
import type { Context } from "../../platform/context";
import { moveClock } from "../clock";
import { sampleActors } from "../sample-accounts";
import { walkClock } from "../walk-clock";
import type { Cast } from "./cast";
import { DISCRETION_SCENES } from "./discretion";
import { EXCEPTION_SCENES } from "./exceptions";
import { INCIDENT_SCENES } from "./incidents";
import { METHODOLOGY_SCENES } from "./methodology";
import { REGISTER_SCENES } from "./registers";

const SCENES = [
  ...REGISTER_SCENES,
  ...INCIDENT_SCENES,
  ...DISCRETION_SCENES,
  ...EXCEPTION_SCENES,
  ...METHODOLOGY_SCENES,
].sort((a, b) => compareText(a.day, b.day));

export interface Past {
  readonly from: Day;
  readonly days: number;
  play(visitor: Context, until: Day, onDay?: () => void): Promise<void>;
}

/** The weeks before the simulated sandbox opens, lived through by the sample accounts. */
export const SAMPLE_PAST: Past = {
  from: SCENES[0]!.day as Day,
  days: new Set(SCENES.map(({ day }) => day)).size + 1,

  async play(visitor, until, onDay) {
    const actors = await sampleActors(visitor.db);
    const cast: Cast = { visitor, as: (role) => ({ ...visitor, actor: actors.find((actor) => actor.role === role)! }) };
    for (const [day, scenes] of [...groupBy(SCENES, (scene) => scene.day), [until, []] as const]) {
      if (day > this.from) {
        await moveClock(cast.as("operator"), { to: day, autoApprove: true });
        await walkClock(visitor);
      }
      for (const scene of scenes) await scene.play(cast);
      onDay?.();
    }
    await visitor.db.sandboxClock.updateMany({ data: { autoApprove: false } });
  },
};
