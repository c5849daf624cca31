import type { z } from "zod";
import { allNeeds, type Needs } from "../needs";
import type { Rules } from "../rules";
import { holdings } from "./holdings/model";
import type { Model } from "./model";

export const MODELS = [holdings] as const;

type AnyRun = Parameters<(typeof MODELS)[number]["runner"]>[1];
export type IndexState = AnyRun["state"];
export type AnyClose = AnyRun["closes"][number];

export const modelOf = ({ formula }: Rules): Model<z.ZodType<Rules>, IndexState, AnyClose> =>
  MODELS.find(({ schema }) => schema.shape.formula.options.some(({ shape }) => shape.kind.value === formula.kind))!;

/** All that one version of an index's rules reads. */
export const needsOf = (rules: Rules): Required<Needs> => allNeeds([modelOf(rules).needs(rules)]);
