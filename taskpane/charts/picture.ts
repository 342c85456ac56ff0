// A chart on the page as a picture that stands alone, with its title and legend.
import { saveFile } from "../download";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 12;
/** Pixels of the picture to one of the page, enough for a slide or for print. */
const RESOLUTION = 3;
/** The looks that come from the theme, which a picture does not have. */
const THEMED = ["fill", "stroke", "font-family", "font-size", "font-weight"];

function element(name: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

/** A copy of a drawing with the theme's colours and fonts written into it. */
function copyOf(source: SVGSVGElement): SVGElement {
  const copy = source.cloneNode(true) as SVGElement;
  const copies = copy.querySelectorAll<SVGElement>("*");
  source.querySelectorAll("*").forEach((each, i) => {
    const looks = getComputedStyle(each);
    for (const name of THEMED) copies[i].style.setProperty(name, looks.getPropertyValue(name));
  });
  copy.removeAttribute("style");
  return copy;
}

/** The figure's drawings and texts, each where the page has it. */
function pictureOf(figure: HTMLElement): { svg: SVGElement; width: number; height: number } {
  const frame = figure.getBoundingClientRect();
  const placeOf = ({ left, top, width, height }: DOMRect) => ({
    x: left - frame.left + MARGIN,
    y: top - frame.top + MARGIN,
    width,
    height,
  });
  const items: SVGElement[] = [];
  let bottom = 0;
  for (const drawing of figure.querySelectorAll<SVGSVGElement>(":scope > div svg, :scope > ul svg")) {
    const place = placeOf(drawing.getBoundingClientRect());
    const copy = copyOf(drawing);
    for (const [key, value] of Object.entries(place)) copy.setAttribute(key, String(value));
    items.push(copy);
    bottom = Math.max(bottom, place.y + place.height);
  }
  for (const holder of figure.querySelectorAll(":scope > figcaption > span, :scope > ul > li")) {
    const { color, font } = getComputedStyle(holder);
    const text = holder.lastChild as Text;
    // Word by word, so that a long name breaks where the page breaks it.
    for (const { 0: word, index } of text.data.matchAll(/\S+/g)) {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const { x, y, height } = placeOf(range.getBoundingClientRect());
      const label = element("text", { x, y: y + height / 2, fill: color, "dominant-baseline": "central" });
      label.style.font = font;
      label.textContent = word;
      items.push(label);
      bottom = Math.max(bottom, y + height);
    }
  }
  const [width, height] = [Math.ceil(frame.width + 2 * MARGIN), Math.ceil(bottom + MARGIN)];
  const fill = getComputedStyle(figure).getPropertyValue("--colorNeutralBackground1");
  const svg = element("svg", { width, height });
  svg.append(element("rect", { width, height, fill }), ...items);
  return { svg, width, height };
}

/** Saves a figure as a PNG file. */
export async function savePicture(figure: HTMLElement, title: string): Promise<void> {
  const { svg, width, height } = pictureOf(figure);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [RESOLUTION * width, RESOLUTION * height];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error("the browser made no picture");
  saveFile(title, "png", picture);
}
