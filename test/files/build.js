// Small xlsx files, made in memory.
import { strToU8, zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** From `{ target: type }`. The ids are r0, r1 and so on. */
export function relationships(targets, base = OFFICE) {
  const each = ([target, type], i) => `<Relationship Id="r${i}" Type="${base}/${type}" Target="${target}"/>`;
  return `<Relationships>${Object.entries(targets).map(each).join("")}</Relationships>`;
}

export const worksheet = (rows, after = "") =>
  `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData>${after}</worksheet>`;

/** A <c> element for a number, a text or a formula. */
export function cell(address, input, stored) {
  if (typeof input === "number") return `<c r="${address}"><v>${input}</v></c>`;
  if (!input.startsWith("=")) return `<c r="${address}" t="inlineStr"><is><t>${input}</t></is></c>`;
  return `<c r="${address}"><f>${input.slice(1)}</f>${stored === undefined ? "" : `<v>${stored}</v>`}</c>`;
}

/** <row> elements for rows of inputs from A1 on. `attributes` are by row number. */
export function rows(inputs, attributes = {}) {
  const cells = (line, row) => line.map((input, i) => (input === null ? "" : cell("ABCDEFGH"[i] + row, input)));
  return inputs
    .map((line, i) => `<row r="${i + 1}" ${attributes[i + 1] ?? ""}>${cells(line, i + 1).join("")}</row>`)
    .join("");
}

/**
 * A package's parts. `sheets` holds each one's XML, `related` the workbook's other parts as `{ name: [type, xml] }`,
 * whose ids follow those of the sheets, and `settings` what comes after <sheets>.
 */
export function parts({ sheets, related = {}, settings = "", more = {} }) {
  const names = Object.keys(sheets);
  const own = names.map((name, i) => [
    `sheet${i + 1}.xml`,
    [/<chartsheet/.test(sheets[name]) ? "chartsheet" : "worksheet", sheets[name]],
  ]);
  const all = [...own, ...Object.entries(related)];
  const list = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join("");
  return {
    "_rels/.rels": relationships({ "xl/workbook.xml": "officeDocument" }),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets>${list}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(Object.fromEntries(all.map(([name, [type]]) => [name, type]))),
    ...Object.fromEntries(all.map(([name, [, xml]]) => [`xl/${name}`, xml])),
    ...more,
  };
}

export function zip(contents, options = {}) {
  const entries = Object.entries(contents).map(([name, data]) => [
    name,
    typeof data === "string" ? strToU8(data) : data,
  ]);
  return zipSync(Object.fromEntries(entries), options);
}

/** The same archive, with its directory and the sizes of its parts in Zip64 fields. */
export function zip64(archive) {
  const bytes = Buffer.from(archive);
  const end = bytes.subarray(-22);
  const start = end.readUInt32LE(16);
  const pieces = [bytes.subarray(0, start)];
  for (let at = start; at < bytes.length - 22; at += pieces.at(-2).length) {
    const record = bytes.subarray(at, at + 46 + bytes.readUInt16LE(at + 28));
    const extra = Buffer.alloc(12);
    extra.writeUInt32LE(0x080001, 0);
    extra.writeUInt32LE(record.readUInt32LE(24), 4);
    record.fill(0xff, 24, 28).writeUInt16LE(extra.length, 30);
    pieces.push(record, extra);
  }
  const body = Buffer.concat(pieces);
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50, 0);
  records.writeUInt32LE(end.readUInt16LE(10), 32);
  records.writeUInt32LE(start, 48);
  records.writeUInt32LE(0x07064b50, 56);
  records.writeUInt32LE(body.length, 64);
  return Buffer.concat([body, records, end.fill(0xff, 8, 20)]);
}

/** The metadata that a cell with `vm="1"` points to. */
export const VALUE_METADATA =
  '<metadata><valueMetadata count="1"><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>';

export const xlsx = (description) => zip(parts(description));

/** A file whose only sheet, S, has these <row> elements. */
export const oneSheet = (content, description = {}) => xlsx({ sheets: { S: worksheet(content) }, ...description });
