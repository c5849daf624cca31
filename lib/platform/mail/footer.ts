/** Links that are added to a notice's mail as it is sent or shown, because only a running server knows its address. */
export interface Links {
  readonly pageUrl?: string;
  readonly leaveUrl?: string;
}

export function withLinks(text: string, { pageUrl, leaveUrl }: Links): string {
  return [
    text,
    pageUrl && `Read it online:\n${pageUrl}`,
    leaveUrl && `You get this because you subscribed. To leave:\n${leaveUrl}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
