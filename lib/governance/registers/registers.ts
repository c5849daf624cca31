import { Refusal } from "../../core/errors";
import { ACTIONS } from "./actions";
import { COMPLAINTS } from "./complaints";
import { CONFLICTS } from "./conflicts";
import { LICENCES } from "./licences";
import { METHODOLOGY_REVIEWS } from "./methodology-reviews";
import { PROVIDERS } from "./providers";
import type { Register } from "./register";
import { STATEMENT_REVIEWS } from "./statement-reviews";

export const REGISTERS: readonly Register[] = [
  ACTIONS,
  METHODOLOGY_REVIEWS,
  STATEMENT_REVIEWS,
  COMPLAINTS,
  CONFLICTS,
  PROVIDERS,
  LICENCES,
];

export function registerNamed(name: string): Register {
  const register = REGISTERS.find((one) => one.name === name);
  if (!register) throw new Refusal("not-found", `There is no register "${String(name).slice(0, 60)}".`);
  return register;
}
