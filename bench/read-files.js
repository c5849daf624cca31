// The baseline of `calc`: what Node takes merely to read a folder's prices, split them and convert the numbers.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const [, , folder = "."] = process.argv;
let total = 0;
for (const name of readdirSync(folder).filter((file) => file.startsWith("prices"))) {
  for (const line of readFileSync(path.join(folder, name), "utf8").split("\n")) {
    const cells = line.split(",");
    for (let at = 2; at < cells.length; at++) total += Number(cells[at]) || 0;
  }
}
console.log(total);
