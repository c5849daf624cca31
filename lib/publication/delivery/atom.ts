import { Feed } from "feed";
import type { Notice } from "../notices";
import { noticePath, noticeText } from "./notice-text";

export interface Channel {
  readonly title: string;
  /** Its own address. */
  readonly url: string;
  readonly origin: string;
  /** What a reader must know about a sandbox. */
  readonly warning?: string;
}

// XML 1.0 has no way to write these.
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The library marks every title and content as HTML. */
const asHtml = (text: string): string =>
  text.replace(NOT_XML, "").replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const paragraphs = (text: string): string =>
  asHtml(text)
    .split(/\n{2,}/)
    .map((paragraph) => `<p>${paragraph.replaceAll("\n", "<br>")}</p>`)
    .join("");

/** RFC 4287. The notices come newest first. */
export function atomOf({ title, url, origin, warning }: Channel, notices: readonly Notice[]): string {
  const feed = new Feed({
    id: url,
    feed: url,
    title,
    description: warning,
    link: `${origin}/announcements`,
    author: { name: "Plumbline" },
    generator: false,
    updated: new Date(notices[0]?.publishedAt ?? 0),
  });
  for (const notice of notices) {
    feed.addItem({
      id: `${origin}/api/v1/notices/${notice.id}`,
      link: origin + noticePath(notice),
      title: asHtml(`${notice.title}${notice.isWithdrawn ? " (withdrawn)" : ""}`),
      content: paragraphs([warning, noticeText(notice)].filter(Boolean).join("\n\n")),
      category: [{ term: notice.kind }],
      date: new Date(notice.publishedAt),
    });
  }
  return feed.atom1();
}
