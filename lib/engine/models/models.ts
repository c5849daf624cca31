import type { z } from "zod";
import type { Day } from "../../core/time/day";
import { allNeeds, type Needs, type SeriesNeed } from "../needs";
import type { IndexDefinition, Rules } from "../rules";
import { derived } from "./derived/model";
import { holdings } from "./holdings/model";
import type { Level, Model, IndexState } from "./model";

export const MODELS = [holdings, derived] as const;

export const modelOf = ({ formula }: Rules): Model<z.ZodType<Rules>, IndexState, Level> =>
  MODELS.find(({ schema }) => schema.shape.formula.options.some(({ shape }) => shape.kind.value === formula.kind))!;

/** All that one version of an index's rules reads. */
export const needsOf = (rules: Rules): Required<Needs> => allNeeds([modelOf(rules).needs(rules)]);

/** An index that has yet to start, after a day. */
export const unstarted = ({ versions }: IndexDefinition, day: Day): IndexState => modelOf(versions[0]).start(day);

/** The named series that any version of these indices reads. */
export const seriesNeededBy = (indices: readonly { readonly versions: readonly Rules[] }[]): SeriesNeed[] =>
  indices.flatMap(({ versions }) => versions.flatMap((rules) => modelOf(rules).needs(rules).series ?? []));
