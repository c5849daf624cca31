export { date, dayQuery, decimal, formatQuery, instant, knownAtQuery, simulated, tickerParams } from "./fields";
export { csvReply, FileReply } from "./file-reply";
export { operation, type Operation } from "./operation";
export { next, pageOf, pageQuery } from "./paging";
