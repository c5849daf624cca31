import { holdingsSettings } from "../../engine/models/holdings/rules";
import { plural } from "../../core/numbers/format";
import { formatMonth } from "../../core/time/day";
import type { ReviewDates } from "../../engine/schedule/dates";
import { describePolicy } from "../describe-policy";
import { describeDifferences, type Edition } from "../difference";
import { ESG_TITLE, UNSTATED } from "./declarations";
import { definitionsOf } from "./definitions";
import { formulasOf } from "./formulas";
import { clauses, present, text, type Block, type Paper, type Section } from "./paper";
import { CESSATION, CORRECTIONS, DISRUPTIONS, MISSING_DATA, particularsOf, rulesOn, sourceNote } from "./particulars";
import { variantsSection } from "./variants";

export interface GuideTerms {
  /** Oldest first, ending with the version that the guide is of. */
  readonly editions: readonly Edition[];
  readonly standing: string;
  /** Some reviews under that version, or why they cannot be dated. */
  readonly reviews: readonly ReviewDates[] | string;
  /** How its rules reflect ESG factors, as the administrator has declared. */
  readonly esg?: string;
}

function reviewDates(reviews: GuideTerms["reviews"]): Block[] {
  if (typeof reviews === "string") return [text("No dates can be given.", reviews)];
  if (reviews.length === 0) return [];
  return [
    text("The rule gives these dates. A date that is moved is announced."),
    {
      kind: "table",
      columns: ["Review", "Data date", "Announcement", "Rebalance"],
      rows: reviews.map((one) => [formatMonth(one.month), one.dataDate, one.announcement, one.rebalance]),
    },
  ];
}

/** Changes of wording are only counted, unless there are no others. */
function changesBetween(before: Edition, after: Edition): Block[] {
  const differences = describeDifferences(before, after);
  const ofRules = differences.filter(({ touches }) => touches !== "wording");
  const told = ofRules.length > 0 ? ofRules : differences;
  const untold = differences.length - told.length;
  return [
    text(
      `Version ${after.version.version} ${told.length > 0 ? "differs as follows" : "does not differ"} from ${before.version.version}${untold > 0 ? `, besides ${plural(untold, "change")} of wording` : ""}.`,
    ),
    ...present(told.length > 0 && clauses(...told.map((one) => one.text))),
  ];
}

function changes(editions: readonly Edition[]): Section {
  const rows = editions.map(({ version: { version, effective, summary } }, at) => [
    version,
    effective,
    summary ?? (at === 0 ? "The first version on record." : "No reason is on record."),
  ]);
  return {
    title: "Table of changes",
    blocks: [
      { kind: "table", columns: ["Version", "In force from", "Summary"], rows },
      ...editions.slice(1).flatMap((after, at) => changesBetween(editions[at]!, after)),
    ],
  };
}

/** One version's guide. Its rules are in the words of the code that carries them out. */
export function writeGuide({ editions, standing, reviews, esg }: GuideTerms): Paper {
  const edition = editions.at(-1)!;
  const { index, version } = edition;
  const { selection = [], weighting = [] } = holdingsSettings(version);
  const part = (title: string, before: Block[] = [], after: Block[] = []): Section[] => {
    const rules = rulesOn(edition, title);
    return rules.length > 0 ? [{ title, blocks: [...before, clauses(...rules), ...after] }] : [];
  };
  const inOrder = (steps: readonly unknown[], what: string): Block[] =>
    present(steps.length > 1 && text(`${what}, each to what the one before has left.`));
  const sections: Section[] = [
    {
      title: "The index",
      blocks: [
        ...present(index.summary && text(index.summary)),
        particularsOf(edition),
        text(
          "This guide is written from the document that the index is calculated with.",
          sourceNote(index),
          index.guide && "A reference marked § is to a section of that source.",
        ),
      ],
    },
    ...part("Schedule", [], reviewDates(reviews)),
    ...part("Selection", inOrder(selection, "These rules apply in turn")),
    ...part("Weighting", inOrder(weighting, "These steps apply in turn")),
    ...part("Between reviews"),
    ...part("Calculation", [], [clauses(MISSING_DATA, "Halves round away from zero. No rounded level is used again.")]),
    { title: "Formulas", blocks: formulasOf(edition) },
    ...present(variantsSection(edition)),
    { title: "Governance", blocks: [clauses(...describePolicy(version.policy), CORRECTIONS, DISRUPTIONS, CESSATION)] },
    {
      title: "Rulings",
      blocks:
        version.rulings.length > 0
          ? [text("These settle what would otherwise be open to more than one reading."), clauses(...version.rulings)]
          : [text("This version records none.")],
    },
    { title: ESG_TITLE, basis: "Article 13(1)(d) of Regulation (EU) 2016/1011", blocks: [text(esg ?? UNSTATED)] },
    { title: "Definitions", blocks: [definitionsOf(edition)] },
    changes(editions),
  ];
  return { title: "Index guide", ticker: index.ticker, name: index.name, version: version.version, standing, sections };
}
