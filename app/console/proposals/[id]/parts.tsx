import type { ReactNode } from "react";
import { FactDetails } from "@/components/assets/fact-details";
import { LifecycleDetails, LifecycleTimetable } from "@/components/changes/lifecycle-details";
import { CorrectionDetails } from "@/components/corrections/correction-details";
import { ActionDetails } from "@/components/corporate-actions/details";
import { assetProfilePath } from "@/components/exceptions/links";
import { ReviewExceptions } from "@/components/exceptions/review-exceptions";
import { Deliveries } from "@/components/mail/deliveries";
import { LogBadges } from "@/components/overrides/log-badges";
import { OverrideDetails } from "@/components/overrides/override-details";
import { OversightBox } from "@/components/overrides/oversight-box";
import { RatificationDetails } from "@/components/overrides/ratification-details";
import { ProposalLink } from "@/components/proposals/proposal-link";
import { ActionsPanel } from "@/components/registers/actions-panel";
import { ProFormaView, ReviewFacts } from "@/components/reviews/pro-forma";
import { PriorityDetails } from "@/components/sources/priority-details";
import { Panel } from "@/components/ui/layout";
import { readFact } from "@/lib/governance/assets/read-fact";
import { readCorrection } from "@/lib/governance/corrections/read-corrections";
import { readCorporateAction } from "@/lib/governance/corporate-actions/read";
import { readLifecycleProposal } from "@/lib/governance/methodology/read-proposals";
import { readOverride, readRatification, readRevocation } from "@/lib/governance/overrides/read-override";
import { OPEN, UNDECIDED, type Proposal, type ProposalKindName } from "@/lib/governance/proposals/proposal";
import { readReview } from "@/lib/governance/reviews/read-review";
import { readPriority } from "@/lib/governance/sources/read-priority";
import { may } from "@/lib/access/roles";
import type { Context } from "@/lib/platform/context";

/** What a kind adds to the page that all proposals share. */
interface Parts {
  readonly parent: readonly [label: string, href: string];
  readonly subtitle?: string;
  /** In place of the usual status. */
  readonly badges?: ReactNode;
  readonly main: ReactNode;
  readonly lead?: ReactNode;
  readonly aside?: ReactNode;
}

const DISCRETION = ["Discretion", "/console/discretion"] as const;

async function lifecycle(context: Context, proposal: Proposal): Promise<Parts> {
  const props = { proposal, view: await readLifecycleProposal(context, proposal.id), actor: context.actor };
  return {
    parent: ["Methodologies", "/console/methodologies"],
    subtitle: props.view.index.name,
    main: <LifecycleDetails {...props} />,
    aside: <LifecycleTimetable {...props} />,
  };
}

export const PARTS: Record<ProposalKindName, (context: Context, proposal: Proposal) => Promise<Parts>> = {
  launch: lifecycle,
  change: lifecycle,
  cessation: lifecycle,

  async review(context, proposal) {
    const review = await readReview(context, proposal);
    const { family, name } = review.index;
    return {
      parent: [family, `/console/sittings/${proposal.sitting}`],
      subtitle: name,
      main: (
        <>
          <ProFormaView review={review} />
          <ReviewExceptions context={context} reviews={[proposal.id]} />
        </>
      ),
      aside: <ReviewFacts review={review} isOpen={OPEN.includes(proposal.status)} />,
    };
  },

  async event(context, proposal) {
    return {
      parent: ["Corporate actions", "/console/events"],
      main: <ActionDetails view={await readCorporateAction(context, proposal)} />,
    };
  },

  async fact(context, proposal) {
    const view = await readFact(context, proposal);
    return { parent: [view.fact.asset, assetProfilePath(view.fact.asset)], main: <FactDetails view={view} /> };
  },

  async priority(context, proposal) {
    return {
      parent: ["Sources", "/console/data/sources"],
      main: <PriorityDetails view={await readPriority(context, proposal)} />,
    };
  },

  async override(context, proposal) {
    const view = await readOverride(context, proposal);
    const { id, wasApplied } = view.logged;
    const isUndecided = UNDECIDED.includes(proposal.status);
    const { actor } = context;
    return {
      parent: DISCRETION,
      badges: wasApplied ? <LogBadges entry={view.logged} /> : undefined,
      main: (
        <OverrideDetails
          view={view}
          isUndecided={isUndecided}
          mayPropose={may(actor, "make proposals")}
          mayRaise={may(actor, "discuss proposals")}
        />
      ),
      lead: wasApplied && (
        <OversightBox
          entry={view.logged}
          mayJudge={may(actor, "review discretion")}
          mayAnswer={may(actor, "make proposals")}
        />
      ),
      aside: wasApplied && <ActionsPanel context={context} about={id} />,
    };
  },

  async revocation(context, proposal) {
    const { override, reason, why } = await readRevocation(context, proposal);
    const main = (
      <Panel title="Reason">
        <p className="whitespace-pre-wrap wrap-anywhere">{reason}</p>
        {why && <p className="text-muted">A supervisor signs it. {why}</p>}
        <p className="border-t pt-3 text-muted">
          Once this is approved, <ProposalLink id={override} /> bears on no further close or review. The closes that are
          published, and the reviews that are in effect, keep it.
        </p>
      </Panel>
    );
    return { parent: DISCRETION, main };
  },

  async ratification(context, proposal) {
    return { parent: DISCRETION, main: <RatificationDetails content={await readRatification(context, proposal)} /> };
  },

  async correction(context, proposal) {
    const mayResolve = UNDECIDED.includes(proposal.status) && may(context.actor, "make proposals");
    return {
      parent: ["Corrections", "/console/discretion/corrections"],
      main: (
        <CorrectionDetails id={proposal.id} view={await readCorrection(context, proposal)} mayResolve={mayResolve} />
      ),
      aside: <Deliveries about={proposal.id} />,
    };
  },
};
