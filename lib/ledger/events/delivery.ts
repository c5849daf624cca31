export const DELIVERY_EVENTS = {};
