// What drawing spends of `limits.work`, for all that a file can repeat without growing. Those that build something
// count for more than their time, so that the default limit also keeps the memory within bounds.
export const COSTS = {
  /** A look at the size of a row or a column, or at whether a cell or a figure is in the way. */
  look: 50,
  /** A character that is laid out, and each line or run after a cell's first. */
  character: 30,
  piece: 2500,
  /** A character of the finished HTML. */
  html: 20,
  /** On a page of a PDF: a cell, a piece of text, and a character of SVG. */
  pdfCell: 500,
  pdfText: 1000,
  pdfSvg: 100,
  /** A chart, each of its points, and each point of a sparkline. */
  chart: 2_000_000,
  point: 5000,
  sparkPoint: 1000,
};
