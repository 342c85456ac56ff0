// Writing the XML of an .xlsx file (ECMA-376).
export const SCHEMAS = "http://schemas.openxmlformats.org";

export const NAMESPACES = {
  sheet: `${SCHEMAS}/spreadsheetml/2006/main`,
  relationships: `${SCHEMAS}/officeDocument/2006/relationships`,
  drawing: `${SCHEMAS}/drawingml/2006/main`,
};

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "amp",
  "<": "lt",
  ">": "gt",
  '"': "quot",
  "\n": "#10",
  "\r": "#13",
  "\t": "#9",
};

/** Characters that XML cannot hold, and an underscore that would be taken for the start of the escape for one. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-Fa-f]{4}_)/gu;

/** Text made safe for an element's content or an attribute. */
export function escape(text: string | number): string {
  if (typeof text === "number") return String(text);
  return text
    .replace(/[&<>"\n\r\t]/g, (mark) => `&${ENTITIES[mark]};`)
    .replace(UNWRITABLE, (mark) => `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`);
}

type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
type Content = string | false | undefined | readonly (string | false | undefined)[];

/** An element. Attributes that are undefined or false are left out, and the content is XML already. */
export function element(name: string, attributes: Attributes = {}, ...content: Content[]): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) opening += ` ${key}="${value === true ? 1 : escape(value)}"`;
  const inner = content.flat().filter(Boolean).join("");
  return inner ? `<${opening}>${inner}</${name}>` : `<${opening}/>`;
}

/** An element that holds others and states how many. There is none if it would be empty. */
export function counted(name: string, items: readonly string[]): string {
  return items.length > 0 ? element(name, { count: items.length }, items) : "";
}

/** A colour written #rrggbb, as the attributes of an element. */
export const opaque = (color: string): Attributes => ({ rgb: `FF${color.slice(1).toUpperCase()}` });
