import type { ReactNode } from "react";
import { Comparison } from "@/components/methodology/comparison";
import { buttonStyle } from "@/components/ui/button-style";
import { Moment } from "@/components/ui/figure";
import { Facts, Panel, Scroller, type Fact } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Callout } from "@/components/ui/status";
import { plural } from "@/lib/core/numbers/format";
import { formatMonth } from "@/lib/core/time/day";
import { baseInWords } from "@/lib/engine/rules";
import type { LifecycleView } from "@/lib/governance/methodology/read-proposals";
import { isMaterial } from "@/lib/governance/methodology/terms";
import { OPEN, type Proposal } from "@/lib/governance/proposals/proposal";
import { describeVersion } from "@/lib/methodology/describe";
import type { Methodology } from "@/lib/methodology/schema";
import { may } from "@/lib/access/roles";
import { ROLE_NAMES, type Actor } from "@/lib/platform/actor";
import { Comments } from "./comments";
import { Impact } from "./impact";
import { amendAddress, READERS } from "./labels";
import { DeclareForm, ExtendForm } from "./step-forms";

interface LifecycleProps {
  readonly proposal: Proposal;
  readonly view: LifecycleView;
  readonly actor?: Actor;
}

function DraftedRules({ index: { versions, currency, returnType, source } }: { index: Methodology }): ReactNode {
  return (
    <Panel flush title="The rules">
      <dl className="divide-y">
        {describeVersion(versions[0], currency, returnType).map(({ title, rules }) => (
          <div key={title} className="grid gap-x-6 gap-y-1.5 px-4 py-3 md:grid-cols-[9rem_1fr]">
            <dt className="font-medium">{title}</dt>
            <dd className="space-y-1.5">
              {rules.map(({ text }, at) => (
                <p key={at}>{text}</p>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <details className="border-t">
        <summary className="px-4 py-3 font-medium">The document</summary>
        <Scroller label="The draft as YAML">
          <pre className="border-t p-4 text-xs leading-relaxed">{source}</pre>
        </Scroller>
      </details>
    </Panel>
  );
}

export function LifecycleDetails({ proposal, view, actor }: LifecycleProps): ReactNode {
  const { content, editions, timetable, comments } = view;
  const mayDiscuss = may(actor, "discuss proposals");
  const declared = content.kind === "change" && content.declared;
  const shorter = view.notice?.shorterBecause;
  const consultation = (comments.length > 0 || timetable?.commentsUntil) && (
    <Comments comments={comments} mayRespond={mayDiscuss} />
  );
  return (
    <>
      <Panel title="Reason">
        <p className="whitespace-pre-wrap wrap-anywhere">{content.reason}</p>
        {declared && (
          <Callout>
            Declared material, in the role {ROLE_NAMES[declared.role]}: {declared.reason}
          </Callout>
        )}
        {shorter && <Callout tone="warn">The notice is shorter than the policy’s: {shorter}</Callout>}
      </Panel>
      {consultation}
      {editions && <Comparison {...editions} />}
      {view.isTested && (
        <Impact {...view} id={proposal.id} isOpen={OPEN.includes(proposal.status)} mayAsk={mayDiscuss} />
      )}
      {content.kind === "launch" && <DraftedRules index={view.index} />}
    </>
  );
}

function factsOf({ content, timetable, notice, day, firstReview, index }: LifecycleView): Fact[] {
  if (content.kind === "launch") {
    return [
      ["Launch", day ?? "With the last approval"],
      ["Base", `${baseInWords(index.base)} on ${index.base.date}`],
      ["Who may read it", READERS[content.visibility]],
    ];
  }
  const isNoticed = content.kind === "cessation" || isMaterial(content);
  const isSet = timetable?.effective ?? content.requested;
  return [
    ["Class", content.kind === "change" && (isNoticed ? "Material" : "Editorial")],
    ["Notice", isNoticed && plural(notice!.noticeDays, "day")],
    ["Notice given", timetable?.noticeAt && <Moment at={timetable.noticeAt} />],
    [
      "Comments",
      timetable?.commentsUntil
        ? `Until ${timetable.commentsUntil}`
        : isNoticed && `For ${plural(content.commentDays!, "day")}`,
    ],
    [content.kind === "change" ? "Takes effect" : "Last level", day && (isSet ? day : `${day} at the earliest`)],
    ["First review", firstReview && formatMonth(firstReview.month)],
    ["Successor", content.kind === "cessation" && content.successor],
  ];
}

export function LifecycleTimetable({ proposal, view, actor }: LifecycleProps): ReactNode {
  const { id, status } = proposal;
  const { content, timetable, isConsulting, mayDeclare } = view;
  const isOpen = OPEN.includes(status);
  const publicPage = timetable ? `/consultations/${id}` : status === "effective" && `/indices/${content.ticker}`;
  return (
    <Panel title="Timetable">
      <Facts facts={factsOf(view)} />
      <div className="flex flex-wrap gap-2 empty:hidden">
        {isOpen && may(actor, "make proposals") && (
          <Link className={buttonStyle({ small: true })} href={amendAddress(id, content)}>
            Amend it
          </Link>
        )}
        {publicPage && (
          <Link className={buttonStyle({ small: true })} href={publicPage}>
            What clients see
          </Link>
        )}
      </div>
      {mayDeclare && <DeclareForm id={id} />}
      {isConsulting && may(actor, "extend a consultation") && <ExtendForm id={id} />}
    </Panel>
  );
}
