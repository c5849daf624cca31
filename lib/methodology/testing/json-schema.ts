import { z } from "zod";
import { methodologySchema } from "../schema";

/** The format as editors read it. It checks shapes; rules that span several settings are left to the parser. */
export function methodologyJsonSchema(): z.core.JSONSchema.BaseSchema {
  const schema = z.toJSONSchema(methodologySchema, {
    io: "input",
    target: "draft-7",
    // The parser keeps numbers as they were typed, so it sees text where an editor sees a number.
    override({ jsonSchema }) {
      const { type, pattern, const: only } = jsonSchema;
      if (type !== "string") return;
      if (only === "1") Object.assign(jsonSchema, { type: "number", const: 1 });
      else if (pattern && new RegExp(pattern).test("2")) Object.assign(jsonSchema, { type: ["string", "number"] });
    },
  });
  return { title: "Plumbline methodology", ...schema };
}
