import { Refusal } from "../../core/errors";
import { startOfDay, utcDay } from "../../core/time/instant";
import { asSystem, writing, type Context, type Scope } from "../../platform/context";
import { sha256 } from "../../platform/hash";
import { COMPLAINTS } from "./complaints";
import { readForm } from "./read-form";
import { openEntry } from "./store";

// Nothing is ever purged, so what a stranger can add in a day has a bound.
export const MOST_A_DAY = { fromOneSender: 5, inAll: 100 } as const;

async function checkRoom({ db, now }: Scope, email: unknown, sender: string): Promise<void> {
  const count = (path: string, equals?: string): Promise<number> =>
    db.registerStep.count({
      where: {
        register: COMPLAINTS.name,
        number: 1,
        at: { gte: new Date(startOfDay(utcDay(now))) },
        values: { path: [path], ...(equals ? { equals } : { string_contains: "" }) },
      },
    });
  const again = "Send yours after midnight UTC, or write to the administrator.";
  if (Math.max(await count("sender", sender), await count("email", String(email))) >= MOST_A_DAY.fromOneSender) {
    throw new Refusal(
      "conflict",
      `This form takes ${MOST_A_DAY.fromOneSender} complaints a day from one sender. ${again}`,
    );
  }
  if ((await count("sender")) >= MOST_A_DAY.inAll) {
    throw new Refusal("unavailable", `This form takes ${MOST_A_DAY.inAll} complaints a day in all. ${again}`);
  }
}

/** Open to anyone. `address` is the network address that it came from. Returns the complaint's reference. */
export function complain(context: Context, input: unknown, address: string): Promise<string> {
  return writing(context, async (asked) => {
    // The ledger would otherwise name a complainant who is signed in.
    const scope = asSystem(asked);
    const { indices, ...words } = await readForm(asked, COMPLAINTS.opening.form, input);
    const sender = sha256(`${utcDay(scope.now)} ${address}`);
    await checkRoom(scope, words.email, sender);
    // The indices were checked against those that the complainant may read.
    return openEntry(scope, COMPLAINTS, words, { indices, sender });
  });
}
