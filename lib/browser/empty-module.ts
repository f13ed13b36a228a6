// Stands in for wallet SDKs that the app never offers. See `resolveAlias` in next.config.mjs.
export {};
