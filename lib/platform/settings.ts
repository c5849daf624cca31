import { z } from "zod";
import { parseInput, wholeNumber } from "./input";

const PORT = "PORT must be a number from 1 to 65535.";
const SENDER = /^([^\s<>@,]+@[^\s<>@,]+|[^<>\r\n]*<[^\s<>@,]+@[^\s<>@,]+>)$/;

const ISSUER = "PLUMBLINE_OIDC_ISSUER must be an https address, such as https://login.example.com.";

function address(name: string): z.ZodOptional<z.ZodURL> {
  return z.url({ protocol: /^https?$/, error: `${name} must be an http or https address.` }).optional();
}

function rateLimit(name: string): z.ZodType<number | undefined> {
  const error = `${name} must be a number of requests a minute, or 0 for no limit.`;
  return z
    .string()
    .regex(/^\d{1,9}$/, error)
    .transform(Number)
    .optional();
}

export const settingsSchema = z
  .object({
    PORT: z.coerce.number({ error: PORT }).int(PORT).min(1, PORT).max(65_535, PORT).default(3000),
    PLUMBLINE_HOST: z.string().default("127.0.0.1"),
    PLUMBLINE_METRICS_PORT: wholeNumber("PLUMBLINE_METRICS_PORT", 65_535).optional(),
    PLUMBLINE_LOG: z
      .enum(["debug", "info", "warn", "error"], "PLUMBLINE_LOG must be debug, info, warn or error.")
      .optional(),
    PLUMBLINE_HOME: z.string().optional(),
    PLUMBLINE_POSTGRES: z.string().optional(),
    PLUMBLINE_URL: z
      .url({ protocol: /^https?$/, error: "PLUMBLINE_URL must be an address, such as https://indices.example.com." })
      .optional(),
    PLUMBLINE_SECRET: z.string().min(32, "PLUMBLINE_SECRET must have at least 32 characters.").optional(),
    PLUMBLINE_SIGNING_KEY: z.string().optional(),
    PLUMBLINE_SESSION_HOURS: wholeNumber("PLUMBLINE_SESSION_HOURS", 720).default(12),
    PLUMBLINE_IDLE_MINUTES: wholeNumber("PLUMBLINE_IDLE_MINUTES", 43_200).default(120),
    PLUMBLINE_SECOND_FACTOR: z
      .enum(["optional", "required"], "PLUMBLINE_SECOND_FACTOR must be optional or required.")
      .optional(),
    PLUMBLINE_OIDC_ISSUER: z
      .url({ error: ISSUER, abort: true })
      .regex(/^(https:|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?(\/|$))/, ISSUER)
      .optional(),
    PLUMBLINE_OIDC_CLIENT_ID: z.string().optional(),
    PLUMBLINE_OIDC_CLIENT_SECRET: z.string().optional(),
    PLUMBLINE_OIDC_NAME: z.string().default("Single Sign-On"),
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "DATABASE_URL must look like postgresql://user:password@host:5432/database.")
      .optional(),
    PLUMBLINE_API_RATE_LIMIT: rateLimit("PLUMBLINE_API_RATE_LIMIT"),
    PLUMBLINE_PAGE_RATE_LIMIT: rateLimit("PLUMBLINE_PAGE_RATE_LIMIT"),
    PLUMBLINE_PLAIN_HTTP: z
      .enum(["refuse", "allow"], "PLUMBLINE_PLAIN_HTTP must be refuse or allow.")
      .default("refuse"),
    PLUMBLINE_BACKUP_PASSPHRASE: z
      .string()
      .min(16, "PLUMBLINE_BACKUP_PASSPHRASE must have at least 16 characters.")
      .optional(),
    PLUMBLINE_WEBHOOKS_PRIVATE: z
      .enum(["refuse", "allow"], "PLUMBLINE_WEBHOOKS_PRIVATE must be refuse or allow.")
      .default("refuse"),
    PLUMBLINE_COINGECKO_KEY: z
      .string()
      .regex(/^[\w-]{8,200}$/, "PLUMBLINE_COINGECKO_KEY must be the key alone, with no spaces or quotes.")
      .optional(),
    PLUMBLINE_COINGECKO_URL: address("PLUMBLINE_COINGECKO_URL"),
    PLUMBLINE_ECB_URL: address("PLUMBLINE_ECB_URL"),
    PLUMBLINE_EXCHANGE_PROXY: address("PLUMBLINE_EXCHANGE_PROXY"),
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
    ({ PLUMBLINE_OIDC_ISSUER, PLUMBLINE_OIDC_CLIENT_ID }) => !PLUMBLINE_OIDC_ISSUER === !PLUMBLINE_OIDC_CLIENT_ID,
    "PLUMBLINE_OIDC_ISSUER and PLUMBLINE_OIDC_CLIENT_ID go together: set both, or neither.",
  )
  .refine(
    ({ PLUMBLINE_SMTP_URL, PLUMBLINE_MAIL_FROM }) => !PLUMBLINE_SMTP_URL || PLUMBLINE_MAIL_FROM,
    "PLUMBLINE_SMTP_URL needs PLUMBLINE_MAIL_FROM, the address that mail comes from.",
  );
export type Settings = z.output<typeof settingsSchema>;

/** The settings in the environment. An empty one counts as unset. */
export function readSettings(): Settings {
  return parseInput(settingsSchema, Object.fromEntries(Object.entries(process.env).filter(([, value]) => value)));
}
