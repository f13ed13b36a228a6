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

/** What the sample tables of misread cells are imported with. */
export const marks = {
  name: "Marks",
  inputs: ["number", "name", "value"],
  metadatum_definitions: { number: { mandatory: true, publication_flag: "searchable" } },
};

const FORMATS = { plain: 0, date: 14, padded: "0000", percent: 9 };
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function zipped(files, options = {}) {
  const entries = Object.entries(files).map(([name, xml]) => [
    name,
    typeof xml === "string" ? strToU8(xml) : xml,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), options));
}

export const relations = (...links) =>
  `<Relationships>${links.map(([kind, target], at) => `<Relationship Id="r${at}" Type="${RELATION}/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

/**
 * The parts of an xlsx file. A cell is a text, a number, a number with its format's code or id (`["0.00", 7]`),
 * or XML: `{ type: "e", xml: "<v>#N/A</v>" }`. A sheet's `rowTags` give attributes by line.
 */
export function workbookParts(sheets, settings = "") {
  const formats = [0];
  function styleOf(format = 0) {
    const code = FORMATS[format] ?? format;
    return formats.includes(code) ? formats.indexOf(code) : formats.push(code) - 1;
  }
  function cell(value, address) {
    if (typeof value === "string")
      return `<c r="${address}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
    if (value.xml)
      return `<c r="${address}" s="${styleOf(value.format)}" t="${value.type ?? "n"}">${value.xml}</c>`;
    const [format, number] = Array.isArray(value) ? value : [0, value];
    return `<c r="${address}" s="${styleOf(format)}"><v>${number}</v></c>`;
  }
  const parts = sheets.map(({ rows, firstRow = 1, rowTags = {}, before = "", after = "" }, index) => {
    const body = rows.map((cells, at) => {
      const line = firstRow + at;
      return `<row r="${line}" ${rowTags[line] ?? ""}>${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + line)).join("")}</row>`;
    });
    const xml = `<worksheet ${MAIN}>${before}<sheetData>${body.join("")}</sheetData>${after}</worksheet>`;
    return [`xl/worksheets/sheet${index + 1}.xml`, xml];
  });
  const tabs = sheets.map(
    ({ name = "Class", state = "visible" }, at) =>
      `<sheet name="${name}" sheetId="${at + 1}" state="${state}" r:id="r${at}"/>`,
  );
  const codes = formats.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>` : "",
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === "string" ? 164 + at : code}"/>`);
  return {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}">${settings}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(
      ...sheets.map(({ kind = "worksheet" }, at) => [kind, `worksheets/sheet${at + 1}.xml`]),
      ["styles", "styles.xml"],
      ["sharedStrings", "sharedStrings.xml"],
    ),
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}/>`,
    ...Object.fromEntries(parts),
  };
}

/** An xlsx file of one sheet. */
export const workbook = (rows, firstRow = 1) => zipped(workbookParts([{ rows, firstRow }]));

export const odsCell = (text, tag = 'office:value-type="string"') =>
  `<table:table-cell ${tag}><text:p>${text}</text:p></table:table-cell>`;

/** Each cell is a text, or XML. */
export const odsRow = (cells, tag = "") =>
  `<table:table-row ${tag}>${cells.map((cell) => (cell.startsWith("<table:") ? cell : odsCell(cell))).join("")}</table:table-row>`;

/** A flat OpenDocument file. Its first sheet has the header of `marks`, and then `rows`. */
export const flatOds = (rows, { styles = "", before = "", columns = "" } = {}) =>
  `<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${before}<table:table table:name="Class">${columns}${odsRow(marks.inputs)}${rows}</table:table></office:spreadsheet></office:body></office:document>`;

export const ods = (rows, options = {}) => zipped({ "content.xml": flatOds(rows, options) });

/** Small files that claim far more than they hold. */
export function hostileTables(padding = 12_000_000) {
  const rows = [marks.inputs, ["1", "Ada", "A"]];
  const sheet = (more, options = {}) => zipped(workbookParts([{ rows, ...more }]), options);
  const directoryEntry = (zip, name) => zip.lastIndexOf(name) - 46;
  function edited(zip, edit) {
    edit(zip, directoryEntry(zip, "xl/worksheets/sheet1.xml"));
    return zip;
  }
  let made;
  const bomb = () => Buffer.from((made ??= sheet({ after: " ".repeat(padding) }, { level: 1 })));
  const repeats = (columns) => odsCell("x", `table:number-columns-repeated="${columns}"`);
  return {
    "a ZIP bomb": bomb,
    "a ZIP bomb that lies about its size": () =>
      edited(bomb(), (zip, at) => zip.writeUInt32LE(9_000, at + 24)),
    "overlapping entries": () => edited(sheet({}), (zip, at) => zip.writeUInt32LE(0, at + 42)),
    "a dimension of billions": () => sheet({ before: '<dimension ref="A1:XFD1048576"/>' }),
    "a merge of billions": () => sheet({ after: '<mergeCell ref="A2:XFD1048576"/>' }),
    "a cell in the far corner": () =>
      sheet({ after: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    "a far cell in each row": () => sheet({ after: '<row><c r="XFD1"><v>1</v></c></row>'.repeat(20_000) }),
    "merges over one another": () =>
      sheet({
        rows: [...rows, ...Array(2_000).fill([1, 2, 3])],
        after: '<mergeCell ref="A2:C2000"/>'.repeat(9_000),
      }),
    "deep nesting": () => sheet({ after: "<a>".repeat(100_000) + "</a>".repeat(100_000) }),
    "an endless comment": () => sheet({ after: `<!--${"<a>".repeat(1_000_000)}` }),
    entities: () => sheet({ before: '<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' }),
    "repeated rows and columns": () => ods(odsRow([repeats(1_024)], 'table:number-rows-repeated="1000000"')),
    "repeated rows": () => ods(odsRow([repeats(3)], 'table:number-rows-repeated="1000000"')),
    "repeated columns": () => ods(odsRow([repeats(900_000_000)])),
    "a long text in repeated rows": () =>
      ods(odsRow(["x".repeat(9_000)], 'table:number-rows-repeated="99000"')),
    "repeated spaces": () => ods(odsRow(['<text:s text:c="2000000000"/>'])),
  };
}
