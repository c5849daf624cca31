import { z } from "zod";
import { event } from "./event";

const text = z.string();

export const ACCESS_EVENTS = {
  "visibility.set": event(
    { visibility: text, reason: text },
    ({ visibility, reason }) => `made it ${visibility}: ${reason}`,
  ),
};
