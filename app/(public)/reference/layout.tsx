import type { ReactNode } from "react";
import { TopicNav } from "@/app/(public)/reference/_parts/topic-nav";
import { topicsByReader } from "./topics";

export default function ReferenceLayout({ children }: { children: ReactNode }): ReactNode {
  const groups = topicsByReader().map(
    ([title, topics]) => [title, topics.map(({ name, href }) => ({ label: name, href }))] as const,
  );
  return (
    <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[11rem_minmax(0,1fr)]">
      <TopicNav
        groups={{ "API reference": [{ label: "Overview", href: "/reference" }], ...Object.fromEntries(groups) }}
      />
      <div className="space-y-6">{children}</div>
    </div>
  );
}
