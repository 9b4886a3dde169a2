// A file holds #SPILL!, #CALC! and other new errors as #VALUE!. The cell's `vm` leads through three parts to the true one.
import type { Element } from "./element.js";
import type { Package, Relationship } from "./package.js";

/** The errors that ERROR.TYPE has a number for. */
const KNOWN_ERRORS = new Set([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 19]);

/** Which of a structure's values is the error's type, or -1. */
function placeOfError(structure: Element): number {
  return structure.attribute("t") === "_error"
    ? structure.all("k").findIndex((key) => key.attribute("n") === "errorType")
    : -1;
}

function errorIn(value: Element, places: number[]): number {
  const code = Number(value.all("v")[places[value.number("s", -1)]]?.text) + 1;
  return KNOWN_ERRORS.has(code) ? code : 0;
}

/** For each `vm` in turn, its error as ERROR.TYPE numbers it, or 0 for something else, such as a picture. */
export async function readRichErrors(file: Package, relationships: Relationship[]): Promise<number[]> {
  const values = await file.optionalElement(relationships, "rdrichvalue");
  if (!values) return [];
  const structures = (await file.optionalElement(relationships, "rdrichvaluestructure"))?.all("s") ?? [];
  const metadata = await file.optionalElement(relationships, "sheetmetadata");
  if (!metadata) return [];
  const places = structures.map(placeOfError);
  const errors = values.all("rv").map((value) => errorIn(value, places));
  const isRich = (element: Element): boolean => element.attribute("name") === "XLRICHVALUE";
  const richType = metadata.all("metadataTypes/metadataType").findIndex(isRich) + 1;
  const blocks = metadata.all("futureMetadata").find(isRich)?.all("bk") ?? [];
  const blockErrors = blocks.map((block) => errors[block.first("extLst/ext/rvb")?.number("i", -1) ?? -1]);
  return metadata.all("valueMetadata/bk").map((block) => {
    const record = block.all("rc").find((each) => each.number("t", 0) === richType);
    return blockErrors[record?.number("v", -1) ?? -1] ?? 0;
  });
}
