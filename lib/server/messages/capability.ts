import { type Capability, everyItem } from "../platform/capability";
import { ownDevices } from "./devices";
import { getInbox } from "./inbox";
import { listMessages } from "./read";
import { sweepMessagesJob } from "./sweep-job";

export const messages: Capability = {
  jobs: [sweepMessagesJob],
  exports: {
    devices: async (address) => (await ownDevices(address)).items,
    inbox: getInbox,
    messages: (address) => everyItem((query) => listMessages(address, undefined, query)),
  },
  // What others sent is theirs, and what they received stays with them until it expires.
  async erase(tx, owner) {
    await tx.messageDelivery.updateMany({ where: { address: owner }, data: { cursor: null } });
    await tx.device.deleteMany({ where: { owner, sent: { none: {} } } });
    await tx.device.updateMany({ where: { owner }, data: { name: "", revokedAt: new Date() } });
    await tx.inboxPolicy.deleteMany({ where: { owner } });
    await tx.contact.deleteMany({ where: { owner } });
    await tx.group.deleteMany({ where: { owner } });
  },
};
