import { currentContext, database, installation } from "@/app/_server/context";
import { readableIndex } from "@/lib/publication/audience";
import { levelsOf, listIndices } from "@/lib/publication/levels";
import * as contract from "../../../_api/contract";
import { csvResponse, handler } from "../../../_api/respond";

export const GET = handler(contract.levels, async ({ format, knownAt: at, ...span }, name) => {
  const index = await readableIndex(await currentContext(), name);
  const { ticker, launch } = index;
  const levels = await levelsOf(database(), ticker, { ...span, at });
  if (format === "csv")
    return csvResponse(
      `${ticker}-levels`,
      ["date", "level"],
      levels.map((row) => ({ ...row })),
    );
  const { headline } = (await listIndices(database(), [index], { at }))[0]!;
  const rebasedOn = headline?.isRebased ? headline.firstDay : undefined;
  return { ticker, simulated: (await installation()).simulated, launch, rebasedOn, levels };
});
