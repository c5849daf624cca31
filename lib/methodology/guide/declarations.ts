export const DECLARED = [
  "administrator",
  "type",
  "contributions",
  "rationale",
  "esg",
  "climate",
  "esgRange",
  "limitations",
] as const;

/** What no methodology holds, and only the administrator can say. */
export type Declarations = Readonly<Partial<Record<(typeof DECLARED)[number], string>>>;

export const UNSTATED = "The administrator has not yet stated this.";

export const ESG_TITLE = "Environmental, social and governance factors";
