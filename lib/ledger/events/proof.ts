export const PROOF_EVENTS = {};
