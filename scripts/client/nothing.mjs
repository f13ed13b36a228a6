// Stands in for a package that the client never loads. See `alias` in bundle.mjs.
export {};
