// Stands in for the MCP SDK's choices for Node, with the smaller of its two validators. See `alias` in bundle.mjs.
export { CfWorkerJsonSchemaValidator as DefaultJsonSchemaValidator } from "@modelcontextprotocol/server/validators/cf-worker";
export { default as process } from "node:process";
export const CORS_IS_POSSIBLE = false;
