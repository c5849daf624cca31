import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import type { RouteProps } from "@/app/_server/params";
import { pageFor } from "@/components/request/refusals";
import type { Topic } from "@/app/(public)/reference/_parts/entry";
import { OperationCard } from "@/app/(public)/reference/_parts/operation";
import { RouteList } from "@/app/(public)/reference/_parts/route-list";
import { PageHeader } from "@/components/ui/layout";
import { siteOrigin } from "@/lib/platform/runtime";
import { readableTickers } from "@/lib/publication/audience";
import { referenceTopics, routesOf } from "../topics";

async function topicOf({ params }: RouteProps<"topic">): Promise<Topic> {
  const { topic } = await params;
  return referenceTopics().find(({ href }) => href === `/reference/${topic}`) ?? notFound();
}

export async function generateMetadata(props: RouteProps<"topic">): Promise<Metadata> {
  return { title: `${(await topicOf(props)).name} · API reference` };
}

export default async function TopicPage(props: RouteProps<"topic">): Promise<ReactNode> {
  const topic = await topicOf(props);
  return pageFor(async (context) => {
    const [ticker] = await readableTickers(context);
    return (
      <>
        <PageHeader title={topic.name} trail={[["API reference", "/reference"]]}>
          {topic.description}
        </PageHeader>
        {topic.entries.length > 2 && (
          <nav aria-label="On this page" className="overflow-hidden rounded-lg border bg-surface">
            <RouteList routes={routesOf(topic)} />
          </nav>
        )}
        {topic.entries.map((entry) => (
          <OperationCard key={entry.operationId} entry={entry} origin={siteOrigin()} ticker={ticker} />
        ))}
      </>
    );
  });
}
