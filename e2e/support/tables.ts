import { strToU8, zipSync } from "fflate";

export const diploma = {
  name: "Diploma",
  inputs: ["number", "name", "degree", "awarded", "grade", "born"],
  input_definitions: {
    name: { standardization_function: "capitalize" },
    awarded: { standardization_function: "formatDateTime" },
    born: { standardization_function: "formatDateTime" },
  },
  metadatum_definitions: {
    number: { mandatory: true, publication_flag: "searchable" },
    name: { mandatory: true, publication_flag: "private" },
    degree: { publication_flag: "public" },
    awarded: { publication_flag: "public" },
  },
};

const STYLES = { date: 1, padded: 2, percent: 3 };

/** An xlsx file of one sheet. A cell is a text, a number, or a number with a style: `["padded", 7]`. */
export function workbook(rows, firstRow = 1) {
  function cell(value, address) {
    if (typeof value === "string") return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const [style, number] = Array.isArray(value) ? value : [undefined, value];
    return `<c r="${address}" s="${STYLES[style] ?? 0}"><v>${number}</v></c>`;
  }
  const body = rows.map((cells, at) => {
    const line = firstRow + at;
    return `<row r="${line}">${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + line)).join("")}</row>`;
  });
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relation}"><sheets><sheet name="Class" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="${relation}/worksheet" Target="worksheets/sheet1.xml"/><Relationship Id="b" Type="${relation}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="9"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": `<worksheet ${main}><sheetData>${body.join("")}</sheetData></worksheet>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
