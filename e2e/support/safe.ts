import { createRequire } from "node:module";
import {
  concat,
  encodeFunctionData,
  hashMessage,
  hashTypedData,
  serializeErc6492Signature,
  zeroAddress,
} from "viem";
import { randomAccount } from "./session";

const artifact = (file) =>
  createRequire(import.meta.url)(`@safe-global/safe-contracts/build/artifacts/contracts/${file}`);

const SAFE = artifact("Safe.sol/Safe.json");
const FACTORY = artifact("proxies/SafeProxyFactory.sol/SafeProxyFactory.json");
const HANDLER = artifact("handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler.json");

/** A real Safe with three owners, of whom two must sign. It has an address before `deploy`. An actor pays its gas. */
export async function planSafe({ client }) {
  const mined = async (sending) => client.waitForTransactionReceipt({ hash: await sending });
  const create = async ({ abi, bytecode }) =>
    (await mined(client.deployContract({ abi, bytecode }))).contractAddress;
  const [singleton, factory, handler] = [await create(SAFE), await create(FACTORY), await create(HANDLER)];

  // A Safe wants its signatures in the order of their signers' addresses.
  const owners = [randomAccount(), randomAccount(), randomAccount()].sort((a, b) =>
    BigInt(a.address) < BigInt(b.address) ? -1 : 1,
  );
  const setup = encodeFunctionData({
    abi: SAFE.abi,
    functionName: "setup",
    args: [
      owners.map(({ address }) => address),
      2n,
      zeroAddress,
      "0x",
      handler,
      zeroAddress,
      0n,
      zeroAddress,
    ],
  });
  const creation = {
    address: factory,
    abi: FACTORY.abi,
    functionName: "createProxyWithNonce",
    args: [singleton, setup, 0n],
  };
  const { result: address } = await client.simulateContract(creation);
  const safe = { address, abi: SAFE.abi };
  const signAll = async (signers, hash) =>
    concat(await Promise.all(signers.map((signer) => signer.sign({ hash }))));

  async function signDigest(digest, signers = owners.slice(1)) {
    const typed = {
      domain: { chainId: client.chain.id, verifyingContract: address },
      types: { SafeMessage: [{ name: "message", type: "bytes" }] },
      primaryType: "SafeMessage",
      message: { message: digest },
    };
    const signature = concat(await Promise.all(signers.map((signer) => signer.signTypedData(typed))));
    if (await client.getCode({ address })) return signature;
    return serializeErc6492Signature({ address: factory, data: encodeFunctionData(creation), signature });
  }

  async function execute({ to, data }, signers = owners.slice(0, 2)) {
    const call = [to, 0n, data, 0, 0n, 0n, 0n, zeroAddress, zeroAddress];
    const nonce = await client.readContract({ ...safe, functionName: "nonce" });
    const hash = await client.readContract({
      ...safe,
      functionName: "getTransactionHash",
      args: [...call, nonce],
    });
    const args = [...call, await signAll(signers, hash)];
    return mined(client.writeContract({ ...safe, functionName: "execTransaction", args }));
  }

  /** Has a stranger take the last owner's place, which voids what that owner signed. */
  function replaceOwner() {
    const args = [owners[1].address, owners[2].address, randomAccount().address];
    return execute({ to: address, data: encodeFunctionData({ ...safe, functionName: "swapOwner", args }) });
  }

  return {
    address,
    owners,
    execute,
    replaceOwner,
    signMessage: ({ message }, signers) => signDigest(hashMessage(message), signers),
    signTypedData: (data) => signDigest(hashTypedData(data)),
    deploy: () => mined(client.writeContract(creation)),
  };
}
