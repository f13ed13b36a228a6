import { PrismaPg } from "@prisma/adapter-pg";
import { ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import type pg from "pg";

const OID = { char: 18, name: 19, text: 25, charArray: 1002, nameArray: 1003, textArray: 1009 };
const AS_TEXT: Record<number, number> = {
  [OID.char]: OID.text,
  [OID.name]: OID.text,
  [OID.charArray]: OID.textArray,
  [OID.nameArray]: OID.textArray,
};

/** Prisma's adapter refuses the "char" and name types, which the schema engine meets in the catalog. */
export function catalogAdapter(pool: pg.Pool): PrismaPg {
  let charColumns: boolean[] = [];
  pool.on("connect", (client) => {
    client.connection.prependListener("rowDescription", ({ fields }: { fields: pg.FieldDef[] }) => {
      charColumns = fields.map((field) => field.dataTypeID === OID.char);
      for (const field of fields) field.dataTypeID = AS_TEXT[field.dataTypeID] ?? field.dataTypeID;
    });
  });

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      const columnTypes = result.columnTypes.map((type, at) =>
        charColumns[at] ? ColumnTypeEnum.Character : type,
      );
      return { ...result, columnTypes };
    };
    return adapter;
  };
  return factory;
}
