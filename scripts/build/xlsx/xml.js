const SCHEMAS = "http://schemas.openxmlformats.org";

const NAMESPACES = {
  sheet: `${SCHEMAS}/spreadsheetml/2006/main`,
  relationships: `${SCHEMAS}/officeDocument/2006/relationships`,
  drawing: `${SCHEMAS}/drawingml/2006/main`,
};

/** Text made safe for an element's content or an attribute. */
function escape(text) {
  return String(text).replace(/[&<>"]/g, (mark) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[mark]};`);
}

/** An element. Attributes that are undefined are left out, and the content is XML already. */
function element(name, attributes = {}, ...content) {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = name + pairs.map(([key, value]) => ` ${key}="${escape(value)}"`).join("");
  const inner = content.flat().filter(Boolean).join("");
  return inner ? `<${opening}>${inner}</${name}>` : `<${opening}/>`;
}

/** An element that holds others and states how many. */
function counted(name, items) {
  return element(name, { count: items.length }, items);
}

module.exports = { counted, element, escape, NAMESPACES, SCHEMAS };
