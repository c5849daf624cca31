import { isChosen, type Heading } from "./columns";
import { folded } from "./headings";
import { columnKeys } from "./sheet";
import { Unsettled } from "./problems";
import type { Table } from "./table";
import { askWhether, unreadIn } from "./unread";

const EX_DATE = /(?<![a-z])(ex(?![a-z])|ex(date|div|dt|tag)|detach)/;
const OTHER_DATE =
  /pay|paid|record|declar|announc|settle|closure|zahl|valuta|stichtag|paiement|versement|pago|registro/;

/** An event takes effect on its ex-date, and no other date can stand in for that. */
export function requireExDate(table: Table): void {
  const date = table.heading("date") ?? unreadIn(table).find(({ text }) => OTHER_DATE.test(folded(text)));
  if (!date || isChosen(date) || EX_DATE.test(folded(date.text))) return;
  const hasDigits = ({ at }: Heading): boolean => table.sample.some((row) => /\d{4}|\d\D\d+\D\d/.test(row.cell(at)));
  const rival = unreadIn(table).find((column) => EX_DATE.test(folded(column.text)) && hasDigits(column));
  if (rival) throw askWhether(table, rival, "date", "ex-date");
  if (!OTHER_DATE.test(folded(date.text))) return;
  throw new Unsettled({
    text: `${table.file} has "${date.text}" and no ex-date. An event takes effect on its ex-date, so add that column, unless these dates are the ex-dates.`,
    answers: [
      { label: "They are the ex-dates", mapping: { columns: { [columnKeys(table.header)[date.at]!]: "date" } } },
    ],
  });
}
