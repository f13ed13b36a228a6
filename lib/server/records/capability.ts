import { type Capability, everyItem } from "../platform/capability";
import { withBundles } from "../stamps/bundle";
import { listRecords } from "../stamps/list";
import { listSchemas } from "./schemas";

export const records: Capability = {
  exports: {
    schemas: async (address) => (await listSchemas(address)).items,
    records: (address) => withBundles(everyItem((query) => listRecords(address, query))),
  },
  erase: (tx, creator) => tx.schema.updateMany({ where: { creator }, data: { creator: null } }),
};
