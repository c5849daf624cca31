import type { ReactNode } from "react";
import { countParam, dayParam, type RouteProps } from "@/app/_server/params";
import { ChangeTable } from "@/components/indices/change-table";
import { CloseVersions } from "@/components/indices/close-versions";
import { ConstituentTable } from "@/components/indices/constituent-table";
import { priceNote } from "@/components/indices/constituents-panel";
import { VerifyButton } from "@/components/proof/verify-button";
import { DownloadLink } from "@/components/ui/download";
import { Figure, Moment } from "@/components/ui/figure";
import { Panel, Stats } from "@/components/ui/layout";
import { Warnings } from "@/components/ui/status";
import { versionOn } from "@/lib/engine/rules";
import { isoInstant } from "@/lib/core/time/instant";
import { may } from "@/lib/access/roles";
import { openClose } from "@/lib/publication/constituents";
import { indexPage } from "../../frame";

export default async function ClosePage(props: RouteProps<"ticker" | "date">): Promise<ReactNode> {
  const { date } = await props.params;
  return indexPage(
    props,
    async ({ db, actor, index, query, at }) => {
      const { ticker, launch } = index;
      const latest = await openClose(db, index, dayParam(date), { at });
      const version = latest.versions[(countParam(query.version) ?? 0) - 1];
      const close = version ? await openClose(db, index, latest.day, { at, batch: version.batch }) : latest;
      const { day, level, working, constituents, changes, warnings, adopted, publishedAt } = close;
      const pointInTime = close.batch === latest.batch ? "" : `&knownAt=${isoInstant(publishedAt)}`;
      const { formula } = versionOn(index, day);
      return (
        <>
          <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
            <div>
              <h2 className="text-lg font-semibold">The close of {day}</h2>
              <p className="text-muted">
                {adopted ? "Back-filled, with no approvals, at " : "Published at "}
                <Moment at={publishedAt} />.{day < launch && ` It is back-tested: the index was launched on ${launch}.`}
              </p>
            </div>
            <VerifyButton {...{ ticker, level, at }} date={day} version={version && countParam(query.version)} />
          </div>
          {close.versions.length > 1 && <CloseVersions ticker={ticker} close={close} />}
          <Warnings texts={warnings} />
          <Stats
            stats={[
              ...working.map(({ label, note, ...figure }) => [label, <Figure key="" {...figure} />, note] as const),
              ["= Level", <Figure key="" value={level} />, `Rounded to ${formula.rounding.level} places`],
            ]}
          />
          <Panel
            flush
            title="Terms of the sum"
            note={`${priceNote(constituents)} A factor that is 1 throughout is left out. The file has every digit.`}
            actions={
              <DownloadLink
                label="Terms"
                href={`/api/v1/indices/${ticker}/constituents?date=${day}&columns=all&format=csv${pointInTime}`}
              />
            }
          >
            <ConstituentTable day={day} rows={constituents} ticker={ticker} inFull />
          </Panel>
          {changes.length > 0 && (
            <Panel flush title="Changes on this day">
              <ChangeTable ticker={ticker} changes={changes} withReviews={may(actor, "read unpublished work")} />
            </Panel>
          )}
        </>
      );
    },
    { hasOwnProof: true },
  );
}
