// Sound files with a little of everything, for the fuzzer to spoil.
import * as SheetJs from "@e965/xlsx";
import { Workbook } from "abacist";
import { strFromU8, unzipSync } from "fflate";
import { parts, relationships, rows, worksheet, zip, zip64 } from "../files/build.js";

export const packed = (contents, level = 0) => zip(contents, { level, mtime: new Date(2020, 0) });
export const sheetParts = (sheet, strings) =>
  parts({ sheets: { S: sheet }, related: { "strings.xml": ["sharedStrings", strings] } });

export const STRINGS = `<sst><si><t>a&amp;_x000D_é</t></si><si><r><rPr><b/></rPr><t>b</t></r><r><t><![CDATA[<c>]]></t></r><rPh><t>p</t></rPh></si><si><t/></si></sst>`;

export const SHEET = worksheet(
  `<row r="1" ht="20" customHeight="1"><c r="A1"><v>1.5</v></c><c r="B1" t="s"><v>1</v></c><c t="b" s="1"><v>1</v></c><c t="e" vm="1"><v>#VALUE!</v></c></row>
<row r="2" hidden="1"><c r="A2"><f t="shared" ref="A2:A3" si="0">A1+1</f><v>2</v></c><c r="B2" t="inlineStr" ph="1"><is><t>x<!-- y -->z</t></is></c><c r="C2" t="d"><v>2020-01-31T12:00:00</v></c></row>
<row s="1" customFormat="1"><c r="A3"><f t="shared" si="0"/></c><c r="B3"><f t="array" ref="B3:C4">A1:A2*2</f><v>3</v></c><c r="D3" cm="1"><f t="array" ref="D3:D5">_xlfn.SEQUENCE(A2)</f></c></row>
<row r="6"><c r="B6" t="str"><f>SUBTOTAL(9,A1:A3)&amp;B1</f><v>s</v></c></row>
<row r="7"><c r="A7"><v>4</v></c><c r="B7"><f t="dataTable" ref="B7:B8" dt2D="0" dtr="0" r1="A1"/><v>1</v></c><c r="C7"><f>SUM(B3:D8)</f></c></row>`,
  `<autoFilter ref="A1:C3"><filterColumn colId="0"/></autoFilter><mergeCells><mergeCell ref="E1:F2"/></mergeCells>`,
).replace(
  "<sheetData>",
  '<dimension ref="A1:F8"/><sheetFormatPr baseColWidth="9"/><cols><col min="1" max="2" width="9" style="1"/></cols>$&',
);

const ROWS = [
  ["a", "b", "c"],
  [1, 2.5, "=A2+B2"],
  [new Date(0), true, "=SUM(A2:C2)&A1"],
];

const PLAIN = sheetParts(SHEET, STRINGS);
export const ARCHIVES = [packed(PLAIN), packed(PLAIN, 6), zip64(packed(PLAIN, 6))];

export const TABLES = [
  'sep=;\na;"b ""c""\nd";e\r\n1,5;31.01.2025;=A3*2\n(5);12%;"x\n',
  'Title\n\nName,When,Sum\n"Ré, A",1/2/2020 3:04 PM,"$1,234.50"\n\'=1,2020-01-31T12:00:00Z,1e5\n="007",5 Mar 2021,TRUE\n',
  "a\tb\tc\r#N/A\t10:30\t1 234,5 kr\r=SUM(A1:B2)\t-0.5\t日本\r",
];

export const TEXTS = [
  '<html><table><caption>c</caption><tr><th colspan="2" rowspan="2">a&amp;<br>b<td x:num="1" x:fmla="=1+1">1<tr><td>1/2/2020</td><td><table><tr><td>x</table></table></html>',
  'ID;P\nP;P0.00\nF;W1 2 10\nF;P0;Y1;X1\nC;Y1;X1;K1\nC;X2;K2;ERC[-1]+1\nC;Y2;S;R1;C2\nC;Y3;X1;K"a;;b";MR1C1:R2C1;R4;C1\nNN;Nn;ER1C1\nO;A10 0.1\nE\n',
  `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles><Style ID="s"><NumberFormat Format="0.0"/></Style></Styles><Names><NamedRange Name="n" RefersTo="=S!R1C1"/></Names><Worksheet Name="S"><Table><Column Index="2" Span="1" Width="50"/><Row Span="1" Hidden="1"><Cell StyleID="s" MergeAcross="1" MergeDown="1"><Data Type="Number">1</Data></Cell></Row><Row Index="4"><Cell Formula="=R1C1*n" ArrayRange="RC:R[1]C"><Data Type="DateTime">2020-01-31T00:00:00</Data></Cell></Row></Table></Worksheet></Workbook>`,
];

/** The parts that Abacist reads, but never makes: a pivot table, a link's values and rich errors. */
const ANALYSIS = parts({
  sheets: {
    S: worksheet(
      `${rows([
        ['=GETPIVOTDATA("Sum",A2,"Region","East")', "=[1]One!A1&amp;[1]!Far"],
        ["East", 1],
        ["West", 2],
        ["Total", 3],
      ])}<row><c t="e" vm="1"><v>#VALUE!</v></c><c cm="1"><f t="array" ref="B5:B6">n</f></c></row>`,
    ),
  },
  related: {
    "link.xml": [
      "externalLink",
      `<externalLink><externalBook><sheetNames><sheetName val="One"/></sheetNames><definedNames><definedName name="Far" refersTo="=One!$A$1" sheetId="0"/></definedNames><sheetDataSet><sheetData sheetId="0"><row r="1"><cell r="A1" t="str"><v>hi</v></cell></row></sheetData></sheetDataSet></externalBook></externalLink>`,
    ],
    "metadata.xml": [
      "sheetMetadata",
      `<metadata><metadataTypes><metadataType name="XLRICHVALUE"/></metadataTypes><futureMetadata name="XLRICHVALUE"><bk><extLst><ext><rvb i="0"/></ext></extLst></bk></futureMetadata><valueMetadata><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>`,
    ],
    "values.xml": ["rdRichValue", '<rvData><rv s="0"><v>13</v></rv></rvData>'],
    "structures.xml": ["rdRichValueStructure", '<all><s t="_error"><k n="errorType"/></s></all>'],
  },
  settings: `<externalReferences><externalReference r:id="r1"/></externalReferences><definedNames><definedName name="n" localSheetId="0">S!$B$2:$B$3</definedName></definedNames><calcPr iterate="1" iterateCount="5"/>`,
  more: {
    "xl/_rels/sheet1.xml.rels": relationships({ "pivot.xml": "pivotTable" }),
    "xl/_rels/pivot.xml.rels": relationships({ "cache.xml": "pivotCacheDefinition" }),
    "xl/pivot.xml": `<pivotTableDefinition><location ref="A2:B4" firstDataRow="0" firstDataCol="1"/><pivotFields><pivotField><items><item x="0"/><item x="1" n="Coast"/><item t="default"/></items></pivotField><pivotField/></pivotFields><rowFields><field x="0"/></rowFields><rowItems><i><x/></i><i r="0"><x v="1"/></i><i t="grand"><x/></i></rowItems><pageFields><pageField fld="1" item="0"/></pageFields><dataFields><dataField name="Sum" fld="1"/></dataFields></pivotTableDefinition>`,
    "xl/cache.xml": `<pivotCacheDefinition><cacheSource type="worksheet"><worksheetSource ref="A2:B3" sheet="S"/></cacheSource><cacheFields><cacheField name="Region"><sharedItems><s v="East"/><d v="2020-01-01T00:00:00"/></sharedItems></cacheField><cacheField name="Sales"><fieldGroup><rangePr groupBy="months"/><groupItems><n v="1"/></groupItems></fieldGroup></cacheField></cacheFields></pivotCacheDefinition>`,
  },
});

const PICTURE = Buffer.from("R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=", "base64");

const textsOf = (bytes) =>
  Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, part]) => [name, name.endsWith(".gif") ? part : strFromU8(part)]),
  );

async function makeSamples() {
  const book = Workbook.fromArrays({ S: ROWS, U: [["=S!A2*n"]] }, { now: new Date(0) });
  const sheet = book.sheet("S");
  book.defineName("n", "=S!$B$2");
  const [ods, xls] = [await book.save({ format: "ods" }), await book.save({ format: "xls" })];
  sheet.addTable("A1:C3", { name: "T" });
  sheet.addChart({ type: "line", series: [{ values: "B2:B3", categories: "A2:A3" }], at: "E2:K12" });
  sheet.addValidation("B2:B3", { type: "whole", min: 0, max: 50 });
  sheet.addConditionalFormat("A2:A3", { type: "cell", operator: "lessThan", value: 10, style: { color: "red" } });
  sheet.setComment("A1", "A note");
  sheet.setHyperlink("B1", { reference: "U!A1" });
  sheet.addImage({ data: PICTURE, at: "F14", width: 20 });
  sheet.addShape({ type: "textBox", text: "A box", at: "B12:D15", fill: "red" });
  sheet.addSparklines("D2:D3", { type: "column", data: "A2:B3" });
  sheet.setFilter("T", { b: { greaterThan: 2 } });
  sheet.setRichText("A5", [{ text: "CO" }, { text: "2", script: "subscript" }]);
  sheet.style("B2", { numberFormat: "#,##0.00;[Red]0", fill: "gray", border: { outline: "medium" } });
  sheet.merge("B5:C6");
  sheet.setView({ frozenRows: 1 });
  sheet.setPageSetup({ paper: "A4", fitToPages: { wide: 1 } });
  const foreign = SheetJs.utils.book_new(SheetJs.utils.aoa_to_sheet(ROWS), "S");
  const xlsb = unzipSync(SheetJs.write(foreign, { type: "buffer", bookType: "xlsb" }));
  return { report: textsOf(await book.save()), analysis: ANALYSIS, ods: textsOf(ods), xls, xlsb };
}

export const SAMPLES = await makeSamples();
