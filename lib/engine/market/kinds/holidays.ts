import type { TracedKind } from "../data-kind";
import type { Holiday } from "../records";
import { DATE } from "./headings";

export const holidays: TracedKind<Holiday> = {
  label: "Holidays",
  columns: { date: "day", calendar: "calendar", status: ["closed", "shortened", "open"] },
  key: ["date", "calendar"],
  describe: ({ date, calendar }) => `${date} in the calendar ${calendar}`,
  supersedes: "by record",
  arrives: "in advance",
  evidence: "traced",
  headings: {
    date: DATE,
    calendar: `calendar, kalender, calendrier, calendario`,
    status: `status, statut, état, estado`,
  },
};
