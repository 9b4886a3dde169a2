// The images of a PDF, each embedded once.
import { unzlibSync } from "fflate";

interface Png {
  width: number;
  height: number;
  pixelBitlength: number;
  interlaceMethod: number;
  imgData: Uint8Array;
}

/** What pdfkit has but does not declare. */
type Opener = { openImage(source: ArrayBuffer): { image?: Png } };

/** Of all the PNGs together, as a few bytes can hold millions. */
const MOST_PIXELS = 100_000_000;
const LONGEST_SIDE = 65_535;
/** The first column and row of each pass of an interlaced PNG, and its steps across and down. */
const PASSES = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"];

/** pdfkit unpacks a PNG in a callback, where a fault would end the process. So each row's filter is checked first. */
function isSound({ width, height, pixelBitlength, interlaceMethod, imgData }: Png): boolean {
  if (!(pixelBitlength <= 64)) return false;
  const starts: number[] = [];
  let length = 0;
  for (const pass of interlaceMethod ? PASSES : ["0011"]) {
    const [column, row, across, down] = [...pass].map(Number);
    const bytes = Math.ceil((Math.ceil((width - column) / across) * pixelBitlength) / 8);
    for (let y = row; y < height && bytes > 0; y += down, length += 1 + bytes) starts.push(length);
  }
  const rows = unzlibSync(imgData, { out: new Uint8Array(length + 1) });
  let [sum, sums] = [1, 0];
  for (const byte of rows) {
    sum = (sum + byte) % 65521;
    sums = (sums + sum) % 65521;
  }
  const checksum = new DataView(imgData.buffer, imgData.byteOffset).getUint32(imgData.length - 4);
  return rows.length === length && checksum === sums * 65536 + sum && starts.every((at) => rows[at] <= 4);
}

export class Images {
  #pixels = 0;
  readonly #opened = new Map<Uint8Array, object | undefined>();

  constructor(private readonly document: PDFKit.PDFDocument) {}

  /** Undefined unless it is a sound PNG or JPEG. */
  opened(data: Uint8Array): object | undefined {
    if (!this.#opened.has(data)) this.#opened.set(data, this.#open(data));
    return this.#opened.get(data);
  }

  #open(data: Uint8Array): object | undefined {
    try {
      const opened = (this.document as unknown as Opener).openImage(data.slice().buffer);
      if (!opened.image) return opened;
      const { width, height } = opened.image;
      if (
        !(width * height > 0) ||
        Math.max(width, height) > LONGEST_SIDE ||
        this.#pixels + width * height > MOST_PIXELS
      )
        return undefined;
      this.#pixels += width * height;
      return isSound(opened.image) ? opened : undefined;
    } catch {
      return undefined;
    }
  }
}
