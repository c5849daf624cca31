import type { ReactNode } from "react";
import { pageFor } from "@/components/request/refusals";
import { OrderList } from "@/components/sources/order-list";
import { Moment } from "@/components/ui/figure";
import { PageHeader, Panel } from "@/components/ui/layout";
import { Badge, Callout } from "@/components/ui/status";
import { listSourceOrders } from "@/lib/calculation/source-orders";

export const metadata = { title: "Data sources" };

const BADGES = {
  coming: <Badge tone="accent">To come</Badge>,
  present: <Badge tone="good">In force</Badge>,
  past: <Badge>Earlier</Badge>,
};

export default function SourceOrderPage(): Promise<ReactNode> {
  return pageFor(async (context) => {
    const orders = await listSourceOrders(context);
    return (
      <div className="mx-auto max-w-2xl space-y-6">
        <PageHeader title="Data sources">
          Each daily price, supply, traded value and exchange rate is taken from the first source in the order that has
          it. Sources that are not listed come last. A price that an index forms from trades or quotes follows that
          index’s methodology instead.
        </PageHeader>
        {!orders.some(({ standing }) => standing === "present") && (
          <Callout>No order is in force. Where sources differ, the latest value received stands.</Callout>
        )}
        {orders.map(({ id, from, order, reason, decidedAt, standing }) => (
          <Panel
            key={id}
            title={`From ${from}`}
            note={
              <>
                Decided at <Moment at={decidedAt} />, as {id}
              </>
            }
            actions={BADGES[standing]}
          >
            <OrderList order={order} />
            <p className="border-t pt-3 whitespace-pre-wrap text-muted wrap-anywhere">{reason}</p>
          </Panel>
        ))}
      </div>
    );
  });
}
