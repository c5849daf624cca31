/** The parts of use cases that run in another thread. */
export const INTERNAL = ["runReviewOf", "issueForClose", "issueForReview"];
