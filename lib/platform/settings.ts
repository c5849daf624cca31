import { z } from "zod";
import { parseInput } from "./input";

const PORT = "PORT must be a number from 1 to 65535.";
const SENDER = /^([^\s<>@,]+@[^\s<>@,]+|[^<>\r\n]*<[^\s<>@,]+@[^\s<>@,]+>)$/;

const schema = z
  .object({
    PORT: z.coerce.number({ error: PORT }).int(PORT).min(1, PORT).max(65_535, PORT).default(3000),
    PLUMBLINE_HOST: z.string().default("127.0.0.1"),
    PLUMBLINE_HOME: z.string().optional(),
    PLUMBLINE_URL: z
      .url({ protocol: /^https?$/, error: "PLUMBLINE_URL must be an address, such as https://indices.example.com." })
      .optional(),
    PLUMBLINE_SECRET: z.string().min(32, "PLUMBLINE_SECRET must have at least 32 characters.").optional(),
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "DATABASE_URL must look like postgresql://user:password@host:5432/database.")
      .optional(),
    PLUMBLINE_API_RATE_LIMIT: z
      .string()
      .regex(/^\d{1,9}$/, "PLUMBLINE_API_RATE_LIMIT must be a number of requests a minute, or 0 for no limit.")
      .transform(Number)
      .optional(),
    PLUMBLINE_WEBHOOKS_PRIVATE: z
      .enum(["refuse", "allow"], "PLUMBLINE_WEBHOOKS_PRIVATE must be refuse or allow.")
      .default("refuse"),
    PLUMBLINE_SMTP_URL: z
      .url({
        protocol: /^smtps?$/,
        hostname: /./,
        error: "PLUMBLINE_SMTP_URL must look like smtp://user:password@host:587, or start with smtps://.",
      })
      .optional(),
    PLUMBLINE_MAIL_FROM: z
      .string()
      .regex(SENDER, "PLUMBLINE_MAIL_FROM must look like indices@example.com, or Indices <indices@example.com>.")
      .optional(),
  })
  .refine(
    ({ PLUMBLINE_SMTP_URL, PLUMBLINE_MAIL_FROM }) => !PLUMBLINE_SMTP_URL || PLUMBLINE_MAIL_FROM,
    "PLUMBLINE_SMTP_URL needs PLUMBLINE_MAIL_FROM, the address that mail comes from.",
  );
export type Settings = z.output<typeof schema>;

/** The settings in the environment. An empty one counts as unset. */
export function readSettings(): Settings {
  return parseInput(schema, Object.fromEntries(Object.entries(process.env).filter(([, value]) => value)));
}
