import { CELL_MARKS_XML } from "./cell-marks.js";
import { COMMENTS_XML } from "./comments.js";
import { FORMATS_XML } from "./conditional-formats.js";
import { DRAWINGS_XML } from "./drawings/drawings.js";
import { SPARKLINES_XML } from "./drawings/sparklines.js";
import { FILTER_XML } from "./filters.js";
import { HYPERLINKS_XML } from "./hyperlinks.js";
import type { KindXml } from "./kind-xml.js";
import { COLUMNS_XML, ROWS_XML } from "./lines.js";
import { MERGES_XML } from "./merges.js";
import { PAGE_XML } from "./page.js";
import { EDITABLE_RANGES_XML, LOCKS_XML } from "./protection.js";
import { TABLES_XML } from "./tables.js";
import { THEME_XML } from "./theme.js";
import { VALIDATIONS_XML } from "./validations.js";
import { VIEW_XML } from "./view.js";

/** Every kind of attachment, in the order in which they are written. */
export const KINDS: KindXml<unknown>[] = [
  VIEW_XML,
  // A column without a width of its own is written with the view's.
  COLUMNS_XML,
  ROWS_XML,
  MERGES_XML,
  FORMATS_XML,
  VALIDATIONS_XML,
  LOCKS_XML,
  EDITABLE_RANGES_XML,
  PAGE_XML,
  DRAWINGS_XML,
  SPARKLINES_XML,
  TABLES_XML,
  FILTER_XML,
  HYPERLINKS_XML,
  COMMENTS_XML,
  CELL_MARKS_XML,
  THEME_XML,
];
