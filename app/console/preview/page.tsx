import Form from "next/form";
import type { ReactNode } from "react";
import { dayParam, textParam, type RouteProps } from "@/app/_server/params";
import { orRefusal, pageFor } from "@/components/request/refusals";
import { ProFormaView, ReviewFacts } from "@/components/reviews/pro-forma";
import { Button } from "@/components/ui/button";
import { InputField, Options, SelectField } from "@/components/ui/field";
import { Columns, Empty, PageHeader } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { previewReview } from "@/lib/governance/reviews/read-review";
import { authorise } from "@/lib/access/roles";
import { loadIndices } from "@/lib/calculation/indices";
import { mainIndices } from "@/lib/methodology/series";

export const metadata = { title: "Preview" };

export default async function PreviewPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams;
  return pageFor(async (context) => {
    authorise(context, "read unpublished work");
    const name = textParam(query.index)?.toUpperCase();
    const result = name ? await orRefusal(() => previewReview(context, name, dayParam(query.date))) : undefined;
    const review = result instanceof Refusal ? undefined : result;
    const day = review?.outcome.dates.dataDate ?? textParam(query.date);
    const tickers = mainIndices(await loadIndices(context.db)).map(({ ticker }) => ticker);
    return (
      <>
        <PageHeader
          title={review ? `${review.ticker}, if reviewed on ${day}` : "Preview a review"}
          actions={
            <Form key={`${name} ${day}`} action="/console/preview" className="flex flex-wrap items-end gap-2">
              <SelectField label="Index" name="index" required defaultValue={review?.ticker ?? name ?? ""}>
                <option value="" disabled>
                  Choose
                </option>
                <Options of={tickers} />
              </SelectField>
              <InputField label="On the closes of" type="date" name="date" defaultValue={day} max={review?.latest} />
              <Button type="submit" look="primary">
                Preview
              </Button>
            </Form>
          }
        >
          What the rules would choose on any day’s closes. A preview decides nothing.
        </PageHeader>
        {result instanceof Refusal && <Callout tone="warn">{result.message}</Callout>}
        {!result && (
          <Empty className="rounded-lg border border-dashed border-edge py-16">
            Choose an index. With no date, the latest closes are used.
          </Empty>
        )}
        {review && (
          <Columns aside={<ReviewFacts review={review} isPreview />}>
            <ProFormaView review={review} />
          </Columns>
        )}
      </>
    );
  });
}
