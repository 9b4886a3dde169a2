// What drawing spends of `limits.work`, for all that a file can repeat without growing. Those that build something
// count for more than their time, so that the default limit also keeps the memory within bounds.
export const COSTS = {
  /** A look at the size of a row or a column, and one at whether a cell or a figure is in the way. */
  size: 200,
  look: 50,
  /** A word that is measured, a character that is laid out, and each line or run after a cell's first. */
  word: 300,
  character: 30,
  piece: 2500,
  /** A character of the finished HTML. */
  html: 20,
  /** On a page of a PDF: a piece of text, a figure or an icon, and a character of SVG. */
  pdfText: 2000,
  pdfFigure: 50_000,
  pdfSvg: 100,
  /** A chart, each of its points, a character of its categories, and each point of a sparkline. */
  chart: 5_000_000,
  point: 20_000,
  category: 500,
  sparkPoint: 1000,
};
