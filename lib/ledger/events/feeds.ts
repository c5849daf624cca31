export const FEEDS_EVENTS = {};
