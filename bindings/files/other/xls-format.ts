// The size of an xls sheet, and the types of its records, from [MS-XLS].

export const XLS_ROWS = 65_536;
export const XLS_COLUMNS = 256;

export const XLS = {
  begin: 0x809,
  end: 0x0a,
  codePage: 0x42,
  bookWindow: 0x3d,
  date1904: 0x22,
  font: 0x31,
  numberFormat: 0x41e,
  cellFormat: 0xe0,
  style: 0x293,
  sheet: 0x85,
  texts: 0xfc,
  columns: 0x7d,
  dimensions: 0x200,
  row: 0x208,
  blank: 0x201,
  blanks: 0xbe,
  number: 0x203,
  numbers: 0xbd,
  logicalOrError: 0x205,
  sharedText: 0xfd,
  sheetWindow: 0x23e,
  merges: 0xe5,
  link: 0x1b8,
  /** A link's, which has its range two bytes further on. */
  tip: 0x800,
};
