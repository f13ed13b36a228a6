// Generated from contracts/src by `npm run contracts`. Do not edit.

/** `maskedHash` is the keccak256 of a contract's code with the byte ranges in `immutables` set to zero. */
export const runtimeCode = {
  registry: {"maskedHash":"0xb164f658eabcd23bb8cdabd3d32ef68e1a9462406de44daaf727d2e28bdf0a30","immutables":[{"start":1712,"length":32},{"start":1748,"length":32},{"start":2105,"length":32},{"start":3440,"length":32},{"start":4053,"length":32},{"start":4690,"length":32},{"start":5358,"length":32},{"start":5974,"length":32},{"start":6290,"length":32},{"start":6456,"length":32},{"start":6612,"length":32},{"start":6758,"length":32},{"start":6980,"length":32},{"start":8431,"length":32},{"start":8491,"length":32}]},
  router: {"maskedHash":"0x97b082a28ff7b32da9e7266259ca922646cf8caf2e1b9cb5668f1ca0390b7112","immutables":[{"start":976,"length":32},{"start":1535,"length":32},{"start":1766,"length":32},{"start":1994,"length":32},{"start":2425,"length":32},{"start":2679,"length":32},{"start":3048,"length":32},{"start":3377,"length":32},{"start":4335,"length":32},{"start":4550,"length":32},{"start":5740,"length":32},{"start":6645,"length":32},{"start":7925,"length":32},{"start":8377,"length":32},{"start":9037,"length":32},{"start":10373,"length":32},{"start":10611,"length":32},{"start":10935,"length":32},{"start":11175,"length":32},{"start":11573,"length":32},{"start":11876,"length":32}]},
  anchor: {"maskedHash":"0xec36ae1de89d5cf6149159898737a24bd7ca37bf893b528ad2144acbf541fed1","immutables":[{"start":191,"length":32},{"start":507,"length":32}]},
} as const;
