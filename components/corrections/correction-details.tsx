"use client";

import { useMemo, useState, type ReactNode } from "react";
import { resolveCorrectionAction } from "@/components/overrides/actions";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { Segments } from "@/components/ui/button";
import { figureColumn } from "@/components/ui/columns";
import { DataTable, type Column } from "@/components/ui/data-table";
import { csvAddress, DownloadLink } from "@/components/ui/download";
import { TextAreaField } from "@/components/ui/field";
import { Figure } from "@/components/ui/figure";
import { Empty, Panel, Stats } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { SubmitForm } from "@/components/ui/submit-form";
import { basisPoints } from "@/lib/core/numbers/decimal";
import type { Basis } from "@/lib/governance/corrections/differences";
import { describeRevaluations, isUpgradeCause, RESOLUTIONS, type Resolution } from "@/lib/governance/corrections/terms";
import type { CorrectionContent, CorrectionExplanation } from "@/lib/governance/corrections/work-out";
import { keysOf } from "@/lib/governance/overrides/terms";

type Row = Record<"index" | "date" | "old" | "new" | "basis_points", string>;

const COLUMNS: Column<Row>[] = [
  { header: "Index", sortBy: ({ index }) => index, cell: ({ index }) => <span className="font-medium">{index}</span> },
  {
    header: "Day",
    sortBy: ({ date }) => date,
    cell: ({ index, date }) => (
      <Link className="link whitespace-nowrap" href={`/indices/${index}/closes/${date}`}>
        {date}
      </Link>
    ),
  },
  { header: "Old", numeric: true, cell: ({ old }) => <Figure value={old} /> },
  { header: "New", numeric: true, cell: (row) => <Figure value={row.new} /> },
  figureColumn("Basis points", (row) => row.basis_points, { places: 2, signed: true }),
];

function ResolutionForm({
  id,
  resolution,
  reason,
}: { id: string } & Pick<CorrectionContent, "resolution" | "reason">): ReactNode {
  return (
    <SubmitForm
      label="Save the choice"
      look="plain"
      send={(field) => resolveCorrectionAction(id, field("resolution") as Resolution, field("reason"))}
    >
      <fieldset>
        <legend className="sr-only">What is to be done</legend>
        {keysOf(RESOLUTIONS).map((one) => (
          <label key={one} className="flex items-center gap-2 py-1">
            <input type="radio" name="resolution" value={one} required defaultChecked={one === resolution} />
            {RESOLUTIONS[one]}
          </label>
        ))}
      </fieldset>
      <TextAreaField
        label="Reason"
        hint="Clients read this, in the notice and by mail."
        name="reason"
        rows={2}
        required
        defaultValue={reason}
      />
    </SubmitForm>
  );
}

export function CorrectionDetails({
  id,
  view,
  mayResolve,
}: {
  id: string;
  view: CorrectionContent & CorrectionExplanation;
  mayResolve: boolean;
}): ReactNode {
  const { differences, causes, from, resolution, reason } = view;
  const [chosen, setBasis] = useState<Basis>();
  const basis =
    chosen ??
    (resolution === "rerun" || differences.every(({ standing, stops }) => standing.length === 0 && !stops?.standing)
      ? "rerun"
      : "standing");
  const basesDiffer = useMemo(
    () =>
      differences.some(
        ({ standing, rerun, stops }) =>
          JSON.stringify(standing) !== JSON.stringify(rerun) || stops?.standing !== stops?.rerun,
      ),
    [differences],
  );
  const rows = useMemo(
    () =>
      differences.flatMap(({ ticker, [basis]: days }) =>
        days.map(({ day, ...levels }): Row => ({
          index: ticker,
          date: day,
          ...levels,
          basis_points: basisPoints(levels.old, levels.new),
        })),
      ),
    [differences, basis],
  );
  const stopped = differences.flatMap(({ ticker, stops }) => (stops?.[basis] ? { ticker, problem: stops[basis] } : []));
  const revalued = differences.filter((one) => one.revalued);
  const largest = rows
    .map((row) => row.basis_points)
    .reduce((most, one) => (Math.abs(Number(one)) > Math.abs(Number(most)) ? one : most), "0");
  return (
    <>
      <Stats
        stats={[
          [
            "Indices",
            new Set([...rows.map(({ index }) => index), ...[...stopped, ...revalued].map(({ ticker }) => ticker)]).size,
          ],
          ["Closes", stopped.length > 0 ? "Not known" : rows.length],
          [
            "Largest difference",
            stopped.length > 0 ? (
              "Not known"
            ) : (
              <>
                <Figure value={largest} places={2} signed /> bp
              </>
            ),
          ],
        ]}
      />
      {stopped.length > 0 && (
        <Panel
          title="Cannot be recalculated"
          note="Their published levels stand meanwhile. Put the cause right with an import or an override, and this correction is worked out again."
        >
          <ul className="space-y-2">
            {stopped.map(({ ticker, problem }) => (
              <li key={ticker} className="wrap-anywhere">
                {problem.startsWith(ticker) ? problem : `${ticker}: ${problem}`}
              </li>
            ))}
          </ul>
        </Panel>
      )}
      {revalued.length > 0 && (
        <Panel
          title="Closes are held"
          note="Their next level would jump. They go on once they are restated, or the earlier currency is imported again."
        >
          <ul className="space-y-2">
            {revalued.map((one) => (
              <li key={one.ticker} className="wrap-anywhere">
                {one.ticker}: {describeRevaluations(one.revalued!)}
              </li>
            ))}
          </ul>
        </Panel>
      )}
      <Panel title="What is to be done">
        <p className="text-muted">
          Results from {from} on were changed by{" "}
          {causes.map((cause, at) => (
            <span key={at}>
              {at > 0 && ", "}
              {/^(OV|RV)-\d+$/.test(cause) ? (
                <ProposalLink id={cause} />
              ) : isUpgradeCause(cause) ? (
                cause
              ) : (
                `the import of ${cause}`
              )}
            </span>
          ))}
          .
        </p>
        {mayResolve ? (
          <ResolutionForm id={id} resolution={resolution} reason={reason} />
        ) : resolution ? (
          <p className="whitespace-pre-wrap wrap-anywhere">
            <span className="block font-medium">{RESOLUTIONS[resolution]}</span>
            {reason}
          </p>
        ) : (
          <p>Operations have not chosen yet.</p>
        )}
      </Panel>
      <Panel
        flush
        title="Affected levels"
        actions={
          <>
            {basesDiffer && (
              <Segments
                label="Past rebalances"
                options={[
                  ["standing", "Rebalances stand"],
                  ["rerun", "Reviews run again"],
                ]}
                value={basis}
                onChange={setBasis}
              />
            )}
            <DownloadLink
              label="Affected levels"
              file={`${id}.csv`}
              href={csvAddress(["index", "date", "old", "new", "basis_points"], rows)}
            />
          </>
        }
      >
        {rows.length > 0 ? (
          <DataTable label="Affected levels" rows={rows} columns={COLUMNS} rowKey={({ index, date }) => index + date} />
        ) : (
          <Empty>
            {stopped.length > 0 ? "On this basis no level can be calculated." : "On this basis no level changes."}
          </Empty>
        )}
      </Panel>
    </>
  );
}
