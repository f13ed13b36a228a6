module.exports = {
  networks: {
    hardhat: {
      // Its estimates search up to the block's limit, and fail once they pass the cap of EIP-7825.
      blockGasLimit: 2 ** 24,
      allowBlocksWithSameTimestamp: true,
      mining: { auto: true, interval: 250 },
    },
  },
};
