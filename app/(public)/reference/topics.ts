import { describeApi } from "@/app/api/v1/_operations/description";
import { OPERATIONS } from "@/app/api/v1/_operations";
import { CLIENT_TOPICS, STAFF_TOPICS } from "@/app/api/v1/_api/topics";
import type { Entry, Topic } from "@/app/(public)/reference/_parts/entry";
import type { Listed } from "@/app/(public)/reference/_parts/route-list";
import { groupBy } from "@/lib/core/collections";
import { readRuntime } from "@/lib/platform/runtime";

let topics: Topic[] | undefined;

/** The OpenAPI document by tag. The pages show nothing of a route that does not come from it. */
export function referenceTopics(): Topic[] {
  if (topics) return topics;
  const { kind, origins } = readRuntime();
  const { paths, webhooks, tags } = describeApi(OPERATIONS, kind, origins[0]!);
  const entries = [
    ...Object.entries(paths),
    ...Object.values(webhooks).map((methods) => ["", methods] as const),
  ].flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, described]): Entry => ({
      ...described,
      method: method.toUpperCase(),
      path: path || undefined,
      isOpen: described.security.some((scheme) => Object.keys(scheme).length === 0),
    })),
  );
  const byTag = groupBy(entries, ({ tags }) => tags[0]!);
  return (topics = tags.map(({ name, description }) => {
    const entries = byTag.get(name)!;
    const isForClients = name in CLIENT_TOPICS || (!(name in STAFF_TOPICS) && entries.some(({ isOpen }) => isOpen));
    return { name, description, href: `/reference/${name.toLowerCase().replace(/\W+/g, "-")}`, isForClients, entries };
  }));
}

export function topicsByReader(): [title: string, topics: Topic[]][] {
  return [
    ["For clients", referenceTopics().filter(({ isForClients }) => isForClients)],
    ["For staff", referenceTopics().filter(({ isForClients }) => !isForClients)],
  ];
}

export const routesOf = ({ href, entries }: Topic): Listed[] =>
  entries.map(({ operationId, method, path, summary }) => ({ href: `${href}#${operationId}`, method, path, summary }));
