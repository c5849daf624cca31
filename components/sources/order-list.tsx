import type { ReactNode } from "react";

export function OrderList({ order }: { order: readonly string[] }): ReactNode {
  if (order.length === 0) return <p className="text-muted">None: the latest value received stands.</p>;
  return (
    <ol className="list-inside list-decimal space-y-1 wrap-anywhere marker:text-muted">
      {order.map((name) => (
        <li key={name}>{name}</li>
      ))}
    </ol>
  );
}
