import { Refusal } from "../../core/errors";
import { formatNumber } from "../../core/numbers/format";
import type { Paper } from "../../methodology/guide/paper";
import type { Queries } from "../../platform/database/client";
import { findInstallation } from "../../platform/installation";
import { printPdf } from "../../platform/pdf/print";

/** Over ten times the longest guide of the catalogue. Setting more would hold up everyone's PDFs. */
const MOST_CHARACTERS = 200_000;

export async function printPaper(db: Queries, paper: Paper, warnings: readonly string[] = []): Promise<Buffer> {
  if (JSON.stringify(paper).length > MOST_CHARACTERS) {
    const most = formatNumber(String(MOST_CHARACTERS));
    throw new Refusal("invalid-input", `A PDF holds ${most} characters, and this has more. Read it as a page.`);
  }
  const { kind, simulated } = (await findInstallation(db))!;
  const labels = [
    ...warnings,
    ...(kind === "sandbox" ? ["Sandbox: not official index values"] : []),
    ...(simulated ? ["Simulated data"] : []),
  ];
  return printPdf("lib/assurance/guide/render-paper.tsx", "renderPaper", { paper, labels });
}
