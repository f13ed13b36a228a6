// Generated from contracts/src by `npm run contracts`. Do not edit.

/** `maskedHash` is the keccak256 of a contract's code with the byte ranges in `immutables` set to zero. */
export const runtimeCode = {
  registry: {"maskedHash":"0xa896a4d8baa9860ae4390bd96c333b941a1a455d7611da6734d4b81230327d3e","immutables":[{"start":1684,"length":32},{"start":1720,"length":32},{"start":2077,"length":32},{"start":3397,"length":32},{"start":4010,"length":32},{"start":4369,"length":32},{"start":5032,"length":32},{"start":5566,"length":32},{"start":5775,"length":32},{"start":5931,"length":32},{"start":6033,"length":32},{"start":6254,"length":32}]},
  router: {"maskedHash":"0xc1e9edc17bc877850bc0610d8bd00d5e21d761de7ecd15f73bcf85d907993c02","immutables":[{"start":943,"length":32},{"start":1391,"length":32},{"start":1611,"length":32},{"start":1692,"length":32},{"start":2123,"length":32},{"start":2253,"length":32},{"start":2868,"length":32},{"start":3388,"length":32},{"start":3610,"length":32},{"start":3979,"length":32},{"start":4267,"length":32},{"start":5027,"length":32},{"start":5140,"length":32},{"start":5191,"length":32},{"start":6386,"length":32},{"start":7111,"length":32},{"start":7930,"length":32},{"start":8510,"length":32},{"start":8833,"length":32},{"start":9085,"length":32}]},
  anchor: {"maskedHash":"0xec36ae1de89d5cf6149159898737a24bd7ca37bf893b528ad2144acbf541fed1","immutables":[{"start":191,"length":32},{"start":507,"length":32}]},
} as const;
