import Form from "next/form";
import type { ReactNode } from "react";
import { textParams, type RouteProps } from "@/app/_server/params";
import { orRefusal, pageFor } from "@/components/request/refusals";
import { CounterfactualChart } from "@/components/overrides/counterfactual-chart";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/field";
import { Empty } from "@/components/ui/layout";
import { Callout } from "@/components/ui/status";
import { Refusal } from "@/lib/core/errors";
import { readCounterfactual } from "@/lib/governance/overrides/counterfactual";
import { readLog } from "@/lib/governance/overrides/log";
import { loadIndices } from "@/lib/calculation/indices";

export default async function CounterfactualPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const { index: asked, without } = textParams(await searchParams);
  return pageFor(async (context) => {
    const [applied, indices] = [
      (await readLog(context)).filter(({ wasApplied }) => wasApplied),
      await loadIndices(context.db),
    ];
    const ticker = asked?.toUpperCase() ?? applied[0]?.tickers[0];
    const result = ticker ? await orRefusal(() => readCounterfactual(context, ticker, without)) : undefined;
    const found = result instanceof Refusal ? undefined : result;
    return (
      <>
        <Form
          key={`${ticker} ${without}`}
          action="/console/discretion/counterfactual"
          className="flex flex-wrap items-end gap-2"
        >
          <SelectField
            label="Index"
            name="index"
            defaultValue={ticker}
            options={indices.map((index) => index.ticker)}
          />
          <SelectField
            label="Without"
            className="max-w-full sm:w-96"
            name="without"
            defaultValue={without}
            blank="Any discretion"
            options={applied.map(({ id, title }) => [id, `${id}: ${title}`])}
          />
          <Button type="submit" look="primary">
            Show
          </Button>
        </Form>
        {result instanceof Refusal && <Callout tone="warn">{result.message}</Callout>}
        {found && found.published.length > 0 ? (
          <CounterfactualChart
            {...found}
            label={without ? `Without ${without}` : "With no discretion"}
            launch={indices.find((index) => index.ticker === found.ticker)!.launch}
          />
        ) : (
          !(result instanceof Refusal) && (
            <Empty>
              {found
                ? `${found.ticker} has no levels yet.`
                : "No override has been applied, so every index is what its rules make it."}
            </Empty>
          )
        )}
      </>
    );
  });
}
