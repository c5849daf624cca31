import { expect, it } from "vitest";
import { Decimal } from "./decimal";
import { formatNumber, formatPercent, placesToShow } from "./format";

const thirdOf = (value: string): string => new Decimal(value).dividedBy(3).toFixed();

it.each([
  [thirdOf("2"), "0.666666666667"],
  [thirdOf("1e7"), "3,333,333.33333"],
  [thirdOf("1e16"), "3,333,333,333,333,333.33"],
  [thirdOf("1e-20"), "0.00000000000000000000333333333333"],
  ["1234.123456789012345678", "1,234.123456789012345678"],
  ["1.50", "1.5"],
])("writes %s as %s", (value, text) => expect(formatNumber(value)).toBe(text));

it("shortens only what nothing has rounded", () => {
  expect([placesToShow("1.50"), placesToShow(thirdOf("100"))]).toEqual([2, 10]);
  expect([formatPercent(thirdOf("1")), formatNumber(thirdOf("1"), 20)]).toEqual([
    "33.3333333333%",
    `0.${"3".repeat(20)}`,
  ]);
});
