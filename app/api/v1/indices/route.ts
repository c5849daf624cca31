import { currentContext, database, installation } from "@/app/_server/context";
import { readableIndices } from "@/lib/publication/audience";
import { listIndices } from "@/lib/publication/levels";
import { indices } from "../_api/contract";
import { handler } from "../_api/respond";

export const GET = handler(indices, async ({ knownAt }) => ({
  simulated: (await installation()).simulated,
  indices: (await listIndices(database(), await readableIndices(await currentContext()), { at: knownAt })).map(
    ({ index, headline }) => {
      const { ticker, name, family, currency, returnType, identifiers, launch } = index;
      const latest = headline && { date: headline.date, level: headline.level };
      const rebasedOn = headline?.isRebased ? headline.firstDay : undefined;
      return { ticker, name, family, currency, returnType, isin: identifiers.isin, launch, latest, rebasedOn };
    },
  ),
}));
