export type {
  AddIn,
  AddInInfo,
  BatchResult,
  CallContext,
  FunctionDefinition,
  FunctionResult,
  Parameter,
  RangeArgument,
} from "./add-ins/interface.js";
export type { Address, Range } from "./address.js";
export type { CalculateOptions, CalculationProgress } from "./calculation/calculate-async.js";
export type { Dialect } from "./catalogue/dialect.js";
export { type FunctionInfo, functions, type ParameterInfo } from "./catalogue/functions.js";
export type { SheetVisibility } from "./core/sheet-state.js";
export type { NameInfo } from "./editing/defined-names.js";
export type { SortKey } from "./editing/sort.js";
export type { AutoFillOptions } from "./entering/auto-fill.js";
export type { SeriesOptions } from "./entering/fill-series.js";
export type { Reader, ReaderContext } from "./entering/reader.js";
export { AbacistError, FileError, FormulaSyntaxError, LimitError } from "./errors.js";
export { type CompiledFormula, compile, type ExpressionResult, evaluate } from "./expression/evaluate.js";
export type { ExpressionOptions } from "./expression/settings.js";
export type { CsvOptions, CsvSaveOptions } from "./files/csv/options.js";
export type { SheetInfo } from "./files/list-sheets.js";
export type { SaveOptions } from "./files/saving/save.js";
export type { Source } from "./files/source.js";
export type { ChangedCell, ChangeEvent } from "./history/change-event.js";
export type { ChangeListener } from "./history/listeners.js";
export type { ColumnChange, ColumnStretch, Lines, RowChange, RowStretch } from "./layout/lines.js";
export type { DocumentProperties, PropertiesChange } from "./layout/properties.js";
export type { SheetView, ViewChange } from "./layout/view.js";
export type { LinkInfo } from "./links/links.js";
export type { Locale } from "./locales/locale.js";
export type { ColumnOptions, Model, ModelColumn, ModelOptions, ModelRow, RunOptions } from "./model/model.js";
export type { Limits } from "./options/limits.js";
export type { IterationOptions, OpenOptions, WorkbookOptions } from "./options/options.js";
export type {
  Chart,
  ChartAxis,
  ChartLabels,
  ChartSeries,
  ChartType,
  Drawn,
  Image,
  Shape,
  Sparkline,
  SparklineOptions,
  Trendline,
} from "./report/drawings/types.js";
export type { CellComment, Hyperlink } from "./report/notes.js";
export type { PageSetup, PageSetupChange } from "./report/printing/page-setup.js";
export type { ConditionalFormat, ConditionalFormatRule, EffectiveStyle } from "./report/rules/format-rule.js";
export type { ProtectOptions, SheetProtection } from "./report/rules/protection.js";
export type { CellValidation, Validation, ValidationRule } from "./report/rules/validations.js";
export type { TableInfo, TableOptions } from "./report/tables/editing.js";
export type { FilterCriteria, FilterInfo } from "./report/tables/filter.js";
export type { SearchOptions } from "./scanning/scan.js";
export type { FoundCell } from "./search/find.js";
export type { CubeMember, KpiProperty, ProvidedValue, Provider } from "./services/provider/interface.js";
export type { Warning } from "./state/warnings.js";
export type { RichText, TextRun } from "./styles/rich-text.js";
export type { BorderLine, PatternFill, Style, StyleChange } from "./styles/style.js";
export type { SyntaxOptions } from "./syntax/engine.js";
export { parse, parseTerms } from "./syntax/parse.js";
export { toA1, toR1C1 } from "./syntax/r1c1.js";
export { type Corner, type FormulaReference, references } from "./syntax/references.js";
export type { Term, TermKind } from "./syntax/term.js";
export { type Token, type TokenKind, tokenize } from "./syntax/tokenize.js";
export type { Goal, GoalResult } from "./tracing/goal-seek.js";
export type { TracedRange, TraceOptions } from "./tracing/trace.js";
export { CellError, type CellInput, type CellValue, type ErrorCode } from "./values.js";
export type { Cell, Sheet } from "./workbook/sheet.js";
export { type CalculationCounts, Workbook } from "./workbook/workbook.js";
