import { rangeName } from "../../address.js";
import { areasIn } from "../../following/areas.js";
import { MERGES } from "../../layout/merges.js";
import { spotsNamed } from "../following/spots.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import { listXml } from "./kind-xml.js";

export const MERGES_XML = listXml(
  MERGES,
  ({ root }) =>
    spotsNamed(root, "mergeCell").flatMap((spot) =>
      areasIn(spot.node.attribute("ref"))
        .slice(0, 1)
        .map((item) => ({ item, spots: [spot] })),
    ),
  ({ root }, merges) => {
    const list = root.ensure("mergeCells", WORKSHEET_ORDER);
    for (const merge of merges) list.append("mergeCell", { ref: rangeName(merge) });
    list.recount();
  },
);
