export {
  date,
  dayQuery,
  decimal,
  formatQuery,
  instant,
  knownAtQuery,
  optionalText,
  simulated,
  tickerParams,
} from "./fields";
export { csvReply, FileReply } from "./file-reply";
export { routesOf, type Operation } from "./operation";
export { next, numberCursor, pageById, pageOf, pageQuery } from "./paging";
export { Problem } from "./respond";
