import { z } from "zod";
import * as field from "../fields";

/** A committee or a client decides the constituents, in dated lists. */
export const compositionRule = z.strictObject({ cites: field.cites, basket: field.text });
type CompositionRule = z.output<typeof compositionRule>;

export const describeListDates = ({ basket }: CompositionRule): string =>
  `Each list of the basket ${basket} is a review. It is announced once it is approved, and takes effect after the close of its date. The first composition is the latest list dated on or before the base date.`;

export const describeListMembers = (): string =>
  "The constituents are the members of the list, but for any that is removed by the rebalance.";

export const describeListWeights = (hasWeighting: boolean): string =>
  `A list's weights are scaled to 100%, and hold exactly at the close of its data date. A list's shares are held as they are, as shares of its date. ${
    hasWeighting ? "The weighting steps apply only to a list that gives neither." : "A list must give one or the other."
  }`;
