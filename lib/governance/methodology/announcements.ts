import { plural } from "../../core/numbers/format";
import { formatMonth, type Day } from "../../core/time/day";
import { describeDifferences } from "../../methodology/difference";
import type { NoticeBody } from "../../publication/notices";
import type { Methodology } from "../../methodology/schema";
import { latestVersion } from "./documents";
import { firstReviewFrom, from, type Transition } from "./lawful-day";
import { isMaterial, type CessationContent, type ChangeContent } from "./terms";

// What clients are told of a change, a cessation and a launch.

const MOST_DIFFERENCES = 12;

const paragraphs = (...texts: (string | false | undefined)[]): string => texts.filter(Boolean).join("\n\n");
const invitation = (until?: Day): string | undefined =>
  until && `Comments are welcome, openly or in confidence, until the end of ${until} (UTC).`;
const shorter = ({ shorterBecause, noticeDays }: ChangeContent | CessationContent): string | undefined =>
  shorterBecause &&
  `No product is licensed on it, and the notice is shortened to ${plural(noticeDays, "day")}: ${shorterBecause}`;

export function changeNotice(
  id: string,
  transition: Transition,
  content: ChangeContent,
  day: Day,
  until?: Day,
): NoticeBody {
  const [before, after] = [transition.index, transition.next!].map((index) => ({
    index,
    version: latestVersion(index),
  }));
  const differences = describeDifferences(before!, after!).map(({ text }) => text);
  const more = differences.length - MOST_DIFFERENCES;
  const review = content.changesRules && firstReviewFrom(from(transition, day), day, transition.calendars);
  return {
    kind: "methodology",
    consultation: id,
    effective: day,
    title: `${content.ticker}: ${isMaterial(content) ? "material" : "editorial"} change to the methodology from ${day}`,
    text: paragraphs(
      [...differences.slice(0, MOST_DIFFERENCES), ...(more > 0 ? [`And ${more} more.`] : [])].join("\n"),
      content.reason,
      `Version ${content.version} takes effect on ${day}.${review ? ` The first review under it is that of ${formatMonth(review.month)}, on the data of ${review.dataDate}.` : ""} Earlier levels do not change.`,
      shorter(content),
      invitation(until),
    ),
  };
}

const succession = ({ successor }: CessationContent): string | undefined =>
  successor && `Its successor is ${successor}.`;

export function cessationConsultation(id: string, content: CessationContent, until: Day): NoticeBody {
  return {
    kind: "consultation",
    consultation: id,
    title: `${content.ticker}: consultation on ceasing the index`,
    text: paragraphs(
      content.reason,
      succession(content),
      invitation(until),
      `Nothing is decided yet. If it is to cease, a notice follows at least ${content.noticeDays} days before its last level.`,
    ),
  };
}

export function cessationNotice(id: string, content: CessationContent, day: Day): NoticeBody {
  return {
    kind: "cessation",
    consultation: id,
    effective: day,
    title: `${content.ticker} ceases after ${day}`,
    text: paragraphs(
      content.reason,
      `Its last level is that of ${day}, and its history stays readable.`,
      succession(content),
      shorter(content),
    ),
  };
}

export function launchNotice({ ticker, name, launch, variants = [] }: Methodology, reason: string): NoticeBody {
  return {
    kind: "launch",
    title: `New index: ${name} (${ticker})`,
    text: paragraphs(
      reason,
      `It is launched on ${launch}. Its levels before that day are back-tested.`,
      variants.length > 0 &&
        `It comes with ${plural(variants.length, "variant")}: ${variants.map((one) => one.ticker).join(", ")}.`,
    ),
  };
}
