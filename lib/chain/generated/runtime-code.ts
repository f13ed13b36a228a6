// Generated from contracts/src by `npm run contracts`. Do not edit.

/** `maskedHash` is the keccak256 of a contract's code with the byte ranges in `immutables` set to zero. */
export const runtimeCode = {
  registry: {"maskedHash":"0x72d3c0af35308a64f0bd9b3bdcf430e477334108850e42553ac81e2488554d55","immutables":[{"start":818,"length":32},{"start":2241,"length":32},{"start":2508,"length":32},{"start":3134,"length":32},{"start":3852,"length":32},{"start":3888,"length":32},{"start":4152,"length":32},{"start":4304,"length":32},{"start":4641,"length":32},{"start":5637,"length":32},{"start":10403,"length":32}]},
  router: {"maskedHash":"0x9b6ae536b73be3a7caef04ca61d8ac6c7077fae3d6936383abc092e6163a9f81","immutables":[{"start":395,"length":32},{"start":772,"length":32},{"start":1562,"length":32},{"start":2361,"length":32},{"start":3122,"length":32},{"start":3357,"length":32},{"start":3475,"length":32},{"start":3851,"length":32},{"start":4510,"length":32},{"start":5737,"length":32},{"start":6062,"length":32},{"start":6716,"length":32},{"start":7974,"length":32},{"start":9505,"length":32},{"start":10047,"length":32},{"start":10552,"length":32},{"start":11267,"length":32}]},
  anchor: {"maskedHash":"0x948e5782e5845fa349420f239f172c578eea1c1d7e19fec70f4eacb48bbeecb9","immutables":[{"start":772,"length":32},{"start":1127,"length":32}]},
} as const;
