// The parts that hold pictures.

import { onceEach } from "../../../remembered.js";
import type { Contents } from "../../../report/drawings/drawings.js";
import { measure } from "../../../report/drawings/images.js";
import type { Draft } from "../../xlsx/draft.js";
import { unlessDamaged } from "../reading.js";

type Image = Contents["image"];

const unpacked = onceEach((_: Draft) => new Map<string, Image>());

/** Each is unpacked once, however often it is shown. */
export function imageIn(draft: Draft, part: string): Image {
  const known = unpacked(draft);
  if (!known.has(part)) {
    const data = new Uint8Array(draft.file.bytes(part));
    known.set(part, { data, format: measure(data)?.[0] ?? part.replace(/.*\./, "").toLowerCase() });
  }
  return known.get(part) as Image;
}

/** The part with just these bytes, which is made if there is none. */
export function partFor(draft: Draft, { data, format }: Image): string {
  const { file } = draft;
  const isSame = (other: Uint8Array): boolean =>
    other.length === data.length && other.every((byte, i) => byte === data[i]);
  const known = file.names.find(
    (name) => /media\/[^/]*\.(png|jpe?g|gif)$/i.test(name) && unlessDamaged(() => isSame(imageIn(draft, name).data)),
  );
  if (known) return known;
  const part = draft.freeName(`media/image#.${format}`);
  file.write(part, data);
  file.addDefaultType(format as string, `image/${format}`);
  file.setContentType(part, `image/${format}`);
  return part;
}
