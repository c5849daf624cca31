/** The parts of use cases that run in another thread. */
export const INTERNAL = ["standingsOf", "runReviewOf", "issueForClose", "issueForReview"];
