import { holdingsSettings } from "../../engine/models/holdings/rules";
import { OVERRIDE_KINDS } from "../../engine/overrides/override";
import type { Day } from "../../core/time/day";
import { reviewsReadBy } from "../../engine/series-graph";
import { describeChangePolicy, describeDiscretion, overridesInWords } from "../describe-policy";
import type { Edition } from "../difference";
import { listed } from "../terms";
import { ESG_TITLE, UNSTATED, type Declarations } from "./declarations";
import { definitionsOf } from "./definitions";
import { clauses, terms, text, type Paper, type Section } from "./paper";
import { CESSATION, CORRECTIONS, DISRUPTIONS, MISSING_DATA, particularsOf, rulesOn, sourceNote } from "./particulars";
import { seriesTable } from "./variants";

export interface StatementTerms {
  readonly edition: Edition;
  readonly standing: string;
  readonly declared: Declarations;
  readonly published: Day;
  readonly updated: Day;
  readonly reviewed?: Day;
  readonly due?: Day;
}

const MARKETS = {
  crypto: "digital assets",
  equity: "listed shares",
  etp: "exchange-traded products",
};

const INPUTS = {
  daily: "Its prices are each asset's daily closing price.",
  aggregate: "Its prices come first from trades on exchanges, and otherwise from a daily closing price.",
  vwap: "Its prices come first from trades on exchanges, and otherwise from a daily closing price.",
  otc: "Its prices come first from the quotes of OTC platforms, and otherwise from a daily closing price.",
};

function market({ index, version }: Edition): Section {
  const { universe, composition, selection = [] } = holdingsSettings(version);
  const chosen = composition ? `the members of the basket ${composition.basket}` : "what its rules select";
  const assets = universe?.assets
    ? listed(universe.assets)
    : universe
      ? `the ${MARKETS[universe.class!]} that its rules select`
      : chosen;
  const isBounded = selection.some((step) => "group" in step && step.group === "country" && "values" in step);
  return {
    title: "The market that it measures",
    basis: "Article 27(1)(a)",
    blocks: [
      text(index.summary, `The index measures the value in ${index.currency} of ${assets}.`),
      text(
        isBounded
          ? "It is limited to the countries that its rules of selection name."
          : "Its rules name no list of eligible countries.",
        "The circumstances in which it may become unreliable are under “Limitations”.",
      ),
    ],
  };
}

function determination(edition: Edition): Section {
  const rules = ["Schedule", "Selection", "Weighting", "Between reviews", "Calculation"].flatMap((part) =>
    rulesOn(edition, part),
  );
  return {
    title: "How it is determined",
    basis: "Article 27(2)(c)",
    blocks: [
      text(
        INPUTS[edition.version.close.pricing.method],
        MISSING_DATA,
        "A level needs a price, of that day or carried forward, for each constituent. A review needs one eligible asset.",
        "Beyond carrying a value forward, it uses no model and no extrapolation.",
      ),
      clauses(...rules.map((rule) => rule.text)),
    ],
  };
}

function discretion({ version: { policy } }: Edition): Section {
  const forbidden = policy.discretion.forbidden.flatMap(({ overrides }) => overrides);
  const allowed = OVERRIDE_KINDS.filter((kind) => !forbidden.includes(kind));
  return {
    title: "Judgement and discretion",
    basis: "Article 27(1)(b) and (2)(d)",
    blocks: [
      clauses(
        allowed.length > 0
          ? `By an override, the administrator may ${overridesInWords(allowed)}.`
          : "No override is allowed.",
        "The grounds are wrong, missing or conflicting data, a case that the rules do not cover, and an extraordinary event such as a trading stop, a hack or fraud. Each override records its reason, a check of its plausibility and the clause that allows it.",
        "An operator or a supervisor proposes an override. A routine one applies at once, a significant one needs a second person who is a supervisor, and a material one the oversight function too.",
        ...describeDiscretion(policy.discretion).map((rule) => rule.text),
        "Every override is logged beside the original data. The oversight function can question it or object to it, and can compare the index with what it would have been without it.",
      ),
    ],
  };
}

function limitations({ version }: Edition, more: string | undefined): Section {
  const [{ close, definitions = [] }, { universe, selection = [] }] = [version, holdingsSettings(version)];
  const parents = reviewsReadBy(version);
  return {
    title: "Limitations",
    basis: "Article 27(1)(a) and (2)(g)",
    blocks: [
      clauses(
        "In an illiquid market, or when trading stops, a price may be old or may not be one at which anyone could deal. A carried price never lapses by itself.",
        close.pricing.method === "daily"
          ? "Each price is one daily value, so an error or a manipulation at its source reaches the level until it is corrected."
          : "Trading is fragmented across venues, whose prices can differ. If few of them report, the price rests on those few, and is more open to error and manipulation.",
        universe?.assets?.length === 1
          ? "The index rests on a single asset."
          : "A few constituents may carry most of the weight, and weights drift between rebalances.",
        universe?.class === "crypto" &&
          "Supplies and traded values of digital assets are reported by third parties, and may be revised or overstated.",
        definitions.length > 0 && "Facts about assets are findings that involve judgement, and may lag behind events.",
        selection.length > 0 &&
          "If too few assets are eligible, the index holds those that are. If none is, it keeps its constituents.",
        parents.length > 0 && `It is built on ${listed(parents)}, and shares the limitations of that selection.`,
        "Back-tested levels were calculated with hindsight, and no level allows for the costs of trading.",
        more,
      ),
    ],
  };
}

/** The statement of Article 27 of Regulation (EU) 2016/1011, under one version of the rules. */
export function writeStatement({ edition, standing, declared, ...days }: StatementTerms): Paper {
  const { index, version } = edition;
  const sections: Section[] = [
    {
      title: "The benchmark",
      basis: "Article 27(1)",
      blocks: [
        terms(
          ["Administrator", declared.administrator ?? UNSTATED],
          ["Type of benchmark", declared.type ?? UNSTATED],
          ["Contributed input data", declared.contributions ?? UNSTATED],
          ["First published", days.published],
          ["Last updated", days.updated],
          ["Last reviewed", days.reviewed ?? "Not yet"],
          ["Next review due", days.due],
        ),
        particularsOf(edition),
        ...seriesTable(edition),
        text(
          "This statement follows Article 27 of Regulation (EU) 2016/1011. It is to be reviewed whenever its information changes, and at least every two years. It is no evidence of authorisation or registration.",
          sourceNote(index),
        ),
      ],
    },
    market(edition),
    {
      title: "Rationale, review and approval of the methodology",
      basis: "Article 27(2)(b)",
      blocks: [
        terms(["Rationale", declared.rationale ?? UNSTATED]),
        clauses(
          "The methodology is due a review at least once a year.",
          describeChangePolicy(version.policy.change),
          "A change that can alter composition or weights is always material, and clients may comment on it, openly or in confidence.",
        ),
      ],
    },
    determination(edition),
    discretion(edition),
    {
      title: "Periods of stress",
      basis: "Article 27(2)(e)",
      blocks: [
        clauses(
          "Where data is insufficient, inaccurate or unreliable, the rules above still apply: the last known value is carried, and an override may amend an input if the methodology allows it. A level may then lag behind the market.",
          DISRUPTIONS,
        ),
      ],
    },
    { title: "Errors", basis: "Article 27(2)(f)", blocks: [clauses(CORRECTIONS)] },
    limitations(edition, declared.limitations),
    {
      title: "Changes and cessation",
      basis: "Article 27(1)(c) and (d)",
      blocks: [
        clauses(
          "The index may have to change or to cease, also for reasons that the administrator cannot control, such as the loss of a source of data, a change in the market or a change in the law.",
          "Either may affect the financial contracts and instruments that refer to the index, and the measured performance of investment funds. Users should plan for both.",
          CESSATION,
        ),
      ],
    },
    {
      title: ESG_TITLE,
      basis: "Article 27(2a)",
      blocks: [
        terms(
          ["How ESG factors are reflected", declared.esg ?? UNSTATED],
          ["Carbon emissions and the Paris Agreement", declared.climate ?? UNSTATED],
          ["The administrator's climate and ESG benchmarks", declared.esgRange ?? UNSTATED],
        ),
      ],
    },
    { title: "Key terms", basis: "Article 27(2)(a)", blocks: [definitionsOf(edition)] },
  ];
  const { ticker, name } = index;
  return { title: "Benchmark statement", ticker, name, version: version.version, standing, sections };
}
