import { z } from "zod";
import { schemasOf, stepFinder } from "../step";
import { byRank } from "./steps/by-rank";
import { cap } from "./steps/cap";
import { equal } from "./steps/equal";
import { fixed } from "./steps/fixed";
import { floatMarketCap } from "./steps/float-market-cap";
import { limits } from "./steps/limits";
import { marketCap } from "./steps/market-cap";
import { proportional } from "./steps/proportional";
import { twoTierCap } from "./steps/two-tier-cap";
import type { Weighted, WeightingContext } from "./weighting";

const STEPS = [marketCap, floatMarketCap, cap, twoTierCap, equal, proportional, fixed, byRank, limits] as const;

export const weightingRule = z.discriminatedUnion("step", schemasOf(STEPS));
export const weightingStepFor = stepFinder<readonly Weighted[], WeightingContext>(STEPS);
