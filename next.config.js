import { IS_PACKAGE } from "./bin/launch.js";

// The package's build has a folder of its own, so that packing disturbs no server that runs from the checkout.
const isForPackage = IS_PACKAGE || Boolean(process.env.PLUMBLINE_PACKING);

/** @type {import("next").NextConfig} */
export default {
  distDir: isForPackage ? "dist/app" : ".next",
  poweredByHeader: false,
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true, tsconfigPath: isForPackage ? "tsconfig.package.json" : "tsconfig.json" },
  // Loading every route at the start would keep the first visitor waiting for seconds.
  experimental: { preloadEntriesOnStart: false, serverActions: { bodySizeLimit: "6mb" } },
  serverExternalPackages: ["@react-pdf/renderer"],
};
