// Reading the XML parts of an .xlsx file, and following the relationships between them.
import { SaxesParser } from "saxes";
import { damaged, UnreadableFile } from "./unpack";

/** Characters that XML cannot hold are written as _x000D_. */
const unescaped = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** An element. Its name has no prefix, since each program chooses its own. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  rawText = "";

  constructor(
    readonly name: string,
    private readonly attributes: Readonly<Record<string, string>> = {},
  ) {}

  get text(): string {
    return unescaped(this.rawText);
  }

  get(attribute: string): string | undefined {
    const value = this.attributes[attribute];
    return value && unescaped(value);
  }

  number(attribute: string): number | undefined {
    const value = Number(this.attributes[attribute] || NaN);
    return Number.isFinite(value) ? value : undefined;
  }

  flag(attribute: string, fallback = false): boolean {
    const value = this.attributes[attribute];
    return value === undefined ? fallback : value === "1" || value === "true";
  }

  /** The id of the relationship that the element names, as r:id. */
  get link(): string | undefined {
    return Object.entries(this.attributes).find(([name]) => name.endsWith(":id"))?.[1];
  }

  /** The first element at the end of a path of names. */
  at(name: string, ...rest: string[]): XmlElement | undefined {
    const child = this.children.find((each) => each.name === name);
    return rest.length > 0 ? child?.at(rest[0], ...rest.slice(1)) : child;
  }

  all(name: string): XmlElement[] {
    return this.children.filter((each) => each.name === name);
  }

  /** The elements of that name at any depth. */
  within(name: string): XmlElement[] {
    return this.children.flatMap((each) => (each.name === name ? [each] : each.within(name)));
  }
}

/** Handlers by element name. Such an element is handed over as it ends and is not kept, so a long sheet needs no tree. */
export type Handlers = Readonly<Record<string, (element: XmlElement) => void>>;

function parse(bytes: Uint8Array, handlers: Handlers): XmlElement {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const open = [new XmlElement("")];
  parser.on("opentag", ({ name, attributes }) =>
    open.push(new XmlElement(name.slice(name.indexOf(":") + 1), attributes)),
  );
  for (const event of ["text", "cdata"] as const) parser.on(event, (text) => (open[open.length - 1].rawText += text));
  parser.on("closetag", () => {
    const element = open.pop() as XmlElement;
    if (Object.hasOwn(handlers, element.name)) handlers[element.name](element);
    else open[open.length - 1].children.push(element);
  });
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  parser.write(new TextDecoder(encoding).decode(bytes)).close();
  return open[0].children[0];
}

export interface Relationship {
  readonly id?: string;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

/** The parts of one file. Paths ignore case. */
export class Parts {
  private readonly files: Map<string, Uint8Array>;

  constructor(files: Readonly<Record<string, Uint8Array>>) {
    this.files = new Map(
      Object.entries(files).map(([path, bytes]) => [path.replaceAll("\\", "/").toLowerCase(), bytes]),
    );
  }

  read(path: string | undefined, handlers: Handlers = {}): XmlElement {
    const bytes = this.files.get(path?.toLowerCase() ?? "");
    if (!bytes) throw damaged();
    try {
      return parse(bytes, handlers);
    } catch (cause) {
      throw cause instanceof UnreadableFile ? cause : damaged(cause);
    }
  }

  /** What a part refers to. The path of the file itself is empty. */
  relationships(path: string): Relationship[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
    if (!this.files.has(list.toLowerCase())) return [];
    return this.read(list).children.map((each) => {
      const target = each.get("Target") ?? "";
      const steps: string[] = [];
      for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
        if (step === "..") steps.pop();
        else if (step && step !== ".") steps.push(step);
      }
      return { id: each.get("Id"), type: each.get("Type")?.split("/").at(-1) ?? "", path: steps.join("/") };
    });
  }

  /** The paths of the parts of one type that a part refers to. Some programs refer to parts that they never write. */
  related(path: string, type: string): string[] {
    return this.relationships(path).flatMap((each) =>
      each.type === type && this.files.has(each.path.toLowerCase()) ? [each.path] : [],
    );
  }
}
