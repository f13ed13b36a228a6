// Stands in for `next/link` in the standalone verifier. See scripts/bootstrap/verifier-page.mjs.
const Link = "a";

export default Link;
