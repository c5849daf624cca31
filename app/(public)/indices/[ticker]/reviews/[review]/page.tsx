import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { ExposureChanges } from "@/components/analysis/exposure-panels";
import { WeightChart } from "@/components/charts/weight-chart";
import { AssetLink } from "@/components/indices/asset-link";
import { KnownLink } from "@/components/indices/point-in-time";
import { reviewTitle } from "@/components/indices/labels";
import { ReviewedAssets } from "@/components/portal/review-tables";
import { VerifyButton } from "@/components/proof/verify-button";
import { buttonStyle } from "@/components/ui/button-style";
import { TableDownloads } from "@/components/ui/download";
import { Figure, weightPlaces } from "@/components/ui/figure";
import { Panel, Stats } from "@/components/ui/layout";
import { Badge } from "@/components/ui/status";
import { mainTickerOf } from "@/lib/engine/rules";
import { isOfList } from "@/lib/engine/schedule/dates";
import { reading } from "@/lib/platform/context";
import { largestChangesFirst } from "@/lib/publication/analysis/largest-changes";
import { openReviewResult, type ReviewedAsset } from "@/lib/publication/review-results";
import { indexPage } from "../../frame";

const [MOST_LISTED, MOST_CHARTED] = [10, 27];
const STATUSES = {
  announced: ["accent", "Announced"],
  effective: ["good", "In effect"],
  adopted: ["neutral", "Back-filled"],
} as const;

function Moves({
  title,
  assets,
  places,
}: {
  title: string;
  places: number;
  assets: readonly ReviewedAsset[];
}): ReactNode {
  return (
    <Panel title={title}>
      {assets.length === 0 ? (
        <p className="text-muted">None.</p>
      ) : (
        <ul className="space-y-1.5">
          {assets.slice(0, MOST_LISTED).map(({ asset, name, change, before, target }) => (
            <li key={asset} className="flex justify-between gap-4">
              <AssetLink asset={asset} name={name} />
              <Figure value={change === "added" ? target : before} percent places={places} />
            </li>
          ))}
        </ul>
      )}
      {assets.length > MOST_LISTED && (
        <p className="text-xs text-muted">
          The {MOST_LISTED} largest of {assets.length.toLocaleString("en")}. The table below has them all.
        </p>
      )}
    </Panel>
  );
}

export default async function ReviewPage(props: RouteProps<"ticker" | "review">): Promise<ReactNode> {
  const { review: id } = await props.params;
  return indexPage(
    props,
    async ({ index, at, ...context }) => {
      const { ticker } = index;
      const review = await openReviewResult(await reading(context), index, id, at);
      const { dates, status, turnover, weighedOn, sectors, countries } = review;
      const assets = largestChangesFirst(review.assets, ({ before, target, after }) => [before, after ?? target]);
      const [tone, label] = STATUSES[status];
      const moved = (change: string): ReviewedAsset[] => assets.filter((one) => one.change === change);
      return (
        <>
          <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
            <h2 className="text-lg font-semibold">{reviewTitle(review)} review</h2>
            <Badge tone={tone}>{label}</Badge>
            {review.backTested && <Badge>Back-tested</Badge>}
            <span className="ml-auto flex gap-2">
              <KnownLink
                className={buttonStyle()}
                href={`/indices/${ticker}/files${status === "announced" ? "" : `?date=${isOfList(dates) ? dates.rebalance : dates.announcement}`}`}
              >
                Pro-forma files
              </KnownLink>
              <VerifyButton ticker={mainTickerOf(index)} review={id} />
            </span>
          </div>
          <Stats
            stats={[
              ["Data of", dates.dataDate],
              ...(isOfList(dates) ? [] : [["Announcement", dates.announcement] as const]),
              ["Effective after the close of", review.effective],
              ["Turnover, one way", <Figure key="" value={turnover} percent />],
            ]}
          />
          <div className="grid grid-cols-1 gap-6 sm:grid-cols-2">
            <Moves title="Additions" assets={moved("added")} places={weightPlaces(assets)} />
            <Moves title="Deletions" assets={moved("removed")} places={weightPlaces(assets)} />
          </div>
          <ExposureChanges sectors={sectors} countries={countries} />
          <Panel
            flush
            title="Weights"
            note={`The largest changes first. ${weighedOn ? `The old weights are those of ${weighedOn}. ` : ""}Prices move after the data date, so the weights after a rebalance may differ from their targets.`}
            actions={<TableDownloads label="Weights" href={`/api/v1/indices/${ticker}/reviews/${id}`} />}
          >
            <WeightChart
              weights={assets.slice(0, MOST_CHARTED).map((one) => ({ ...one, after: one.after ?? one.target }))}
              count={assets.length}
            />
            <div className="border-t">
              <ReviewedAssets assets={assets} />
            </div>
          </Panel>
        </>
      );
    },
    { hasOwnProof: true },
  );
}
