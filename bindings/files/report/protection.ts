import { areasIn } from "../../following/areas.js";
import type { Placed } from "../../report/rules/placed.js";
import { EDITABLE_RANGES, LOCKS, type Lock, PERMISSIONS, type Permissions } from "../../report/rules/protection.js";
import type { XmlNode } from "../editable/xml-node.js";
import { field, spotsNamed } from "../following/spots.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import { type KindXml, listXml } from "./kind-xml.js";

const HASH_ATTRIBUTES = ["password", "algorithmName", "hashValue", "saltValue", "spinCount"];

/** Each attribute says that something is forbidden. Those that start with "select", and two more, are off by default. */
const ATTRIBUTES = (Object.keys(PERMISSIONS) as (keyof Permissions)[]).map((key) => {
  const name = key[5].toLowerCase() + key.slice(6);
  return { key, name, usual: !/^(select|objects|scenarios)/.test(name) };
});

function hashIn(node: XmlNode): Lock["hash"] {
  const given = HASH_ATTRIBUTES.map((name) => [name, node.attribute(name) ?? ""]);
  return Object.fromEntries(given.filter(([, value]) => !/^0*$/.test(value)));
}

export const LOCKS_XML = listXml(
  LOCKS,
  ({ root }) => {
    const node = root.first("sheetProtection");
    if (!node?.flag("sheet")) return [];
    const permissions = Object.fromEntries(ATTRIBUTES.map(({ key, name, usual }) => [key, !node.flag(name, usual)]));
    return [
      {
        item: { permissions: permissions as Permissions, hash: hashIn(node) },
        spots: [{ node, parent: { node: root } }],
      },
    ];
  },
  ({ root }, [{ permissions, hash }]) => {
    root.remove(root.first("sheetProtection"));
    const node = root.insert("sheetProtection", WORKSHEET_ORDER, { ...hash, sheet: true });
    for (const { key, name, usual } of ATTRIBUTES) if (permissions[key] === usual) node.set({ [name]: !usual });
  },
);

const isOpenToAll = (node: XmlNode): boolean =>
  Object.keys(hashIn(node)).length === 0 && !field(node, "securityDescriptor");

/** Nothing edits these, so the file's own just follow. */
export const EDITABLE_RANGES_XML: KindXml<Placed<null>> = {
  kind: EDITABLE_RANGES,
  read: ({ root }) =>
    spotsNamed(root, "protectedRange")
      .filter(({ node }) => isOpenToAll(node))
      .map(({ node }) => ({ areas: areasIn(field(node, "sqref")), rule: null }))
      .filter(({ areas }) => areas.length),
  write() {},
};
