// The whole boundary. bindings/core/exports.ts gives these their types on the other side.
import "./functions";

export {
  addInKey,
  describeArgument,
  endArgumentReading,
  listArgumentCells,
  readArgumentCell,
  recallAddIn,
  removeAddIn,
  reserveAddInRows,
  setAddIn,
} from "./boundary/add-ins";
export { rewriteArrayFormula, startsArrayFormula } from "./boundary/array-formulas";
export {
  calculate,
  comparisonCount,
  configure,
  createSheet,
  evaluateFormula,
  namesTable,
  resolveReference,
  setName,
  useDate1904,
  useFastPaths,
  vectorizedCount,
} from "./boundary/book";
export * from "./boundary/calculation";
export { listFunctions } from "./boundary/catalogue";
export { copyRange, listSortedRows, rewriteCount, sortRange } from "./boundary/editing";
export { listColumnCells, outlineFormula, readConstant, readTypedNumber, spellNumber } from "./boundary/entering";
export * from "./boundary/expressions";
export {
  beginScan,
  endScan,
  finishFile,
  isFileFormula,
  limitScan,
  loadRichError,
  loadTable,
  loadTableColumn,
  scanPiece,
  skipSheet,
  takeScanFlaws,
} from "./boundary/files";
export {
  dropCells,
  dropName,
  dropOutline,
  restoreCells,
  restoreName,
  restoreOutline,
  saveCells,
  saveName,
  saveOutline,
  takeDifferences,
  watchValues,
} from "./boundary/history";
export * from "./boundary/layout";
export {
  cellsHeld,
  hasRoom,
  hasRoomFor,
  isOverLimit,
  limitMemory,
  limitWork,
  shedMemory,
  spendSteps,
} from "./boundary/limits";
export {
  listLinkedCells,
  listMentions,
  numberLinkedBook,
  offerLinkedSheet,
  packCells,
  readRevision,
  setLinkedName,
  unpackCells,
} from "./boundary/links";
export { englishFormula, useNotation, useRegion } from "./boundary/locale";
export * from "./boundary/model";
export { deleteName, listNames } from "./boundary/names";
export { loadPivotAxis, loadPivotField, loadPivotItem, loadPivotTable } from "./boundary/pivot-tables";
export { listCycles, listProblems } from "./boundary/problems";
export { readFormula, readRange, readStyle, readUsedCells, readUsedRange, readValue } from "./boundary/reading";
export {
  checkRearrangement,
  discardSheet,
  followFormula,
  listTableNames,
  rearrange,
  restoreSheet,
} from "./boundary/rearranging";
export * from "./boundary/rules";
export * from "./boundary/saving";
export * from "./boundary/styles";
export * from "./boundary/syntax";
export * from "./boundary/table-editing";
export { listCalculatedColumns, listHeaders, touchesHeaders } from "./boundary/tables";
export {
  beginTrace,
  endTrace,
  readPrecedents,
  readUsedNames,
  summarizeRange,
  traceName,
  traceRange,
} from "./boundary/tracing";
export { reserveArgument, reserveText, valueSlot } from "./boundary/transfer";
export {
  beginWriting,
  checkFormula,
  fillCells,
  isFormula,
  touchesArray,
  writeNumbers,
  writeRows,
} from "./boundary/writing";
