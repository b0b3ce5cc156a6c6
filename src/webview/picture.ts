import type { ImageFormat } from '../protocol/graph';

const SVG = 'http://www.w3.org/2000/svg';
const PAINT = ['fill', 'fill-opacity', 'stroke', 'stroke-opacity', 'stroke-width', 'stroke-dasharray'];
const STROKE = ['stroke-linejoin', 'stroke-linecap'];
const FONT = ['font-family', 'font-size', 'font-weight', 'letter-spacing', 'text-anchor'];
const PNG_SCALE = 2;
const LEGEND = { margin: 16, line: 20, gap: 16 };

type Screen = Pick<typeof globalThis, 'document' | 'getComputedStyle' | 'XMLSerializer' | 'btoa' | 'TextEncoder'>;

/** The drawing and its legend as a file that needs no style sheet, in base 64. */
export async function picture(screen: Screen, format: ImageFormat): Promise<string> {
  const svg = standalone(screen);
  const bytes = new screen.TextEncoder().encode(new screen.XMLSerializer().serializeToString(svg));
  const base64 = screen.btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  if (format === 'svg') return base64;
  const image = screen.document.createElement('img');
  image.src = `data:image/svg+xml;base64,${base64}`;
  await image.decode();
  const canvas = screen.document.createElement('canvas');
  canvas.width = image.width * PNG_SCALE;
  canvas.height = image.height * PNG_SCALE;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').replace(/^.*,/, '');
}

function standalone(screen: Screen): Element {
  const { document } = screen;
  const drawing = document.querySelector<SVGSVGElement>('.drawing');
  if (!drawing) throw new Error('There is no graph on screen to export.');
  const create = (name: string, attributes: Record<string, string | number>, children: (Node | string)[]): Element => {
    const element = document.createElementNS(SVG, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    element.append(...children);
    return element;
  };
  const copy = (source: Element): Element[] => {
    if (source.matches('.target, .ring')) return [];
    if (source.matches('title')) return [create('title', {}, [printable(source.textContent)])];
    const style = screen.getComputedStyle(source);
    const own = [...source.attributes].filter(({ name }) => !/^(class|role|tabindex|style|data-|aria-)/.test(name));
    const styled = ['opacity', ...(source.matches('g') ? [] : [...PAINT, ...(source.matches('text') ? FONT : STROKE)])];
    const attributes = Object.fromEntries([
      ...own.map(({ name, value }) => [name, value]),
      ...styled.map((name) => [name, style.getPropertyValue(name)]),
    ]);
    const children = source.matches('text') ? [printable(source.textContent)] : [...source.children].flatMap(copy);
    return [create(source.localName, attributes, children)];
  };

  const size = drawing.viewBox.baseVal;
  const width = Math.max(size.width, 320);
  let [x, y] = [LEGEND.margin, size.height];
  const legend = [...document.querySelectorAll<HTMLElement>('.legend li')].map((item) => {
    if (x + item.offsetWidth > width - LEGEND.margin) [x, y] = [LEGEND.margin, y + LEGEND.line];
    const { color, fontFamily, fontSize } = screen.getComputedStyle(item);
    const glyph = item.firstElementChild!;
    const font = { fill: color, 'font-family': fontFamily, 'font-size': fontSize };
    const text = create('text', { x: glyph.clientWidth + 5, y: 12, ...font }, [item.textContent]);
    const drawn = create('g', { transform: `translate(${x} ${y})` }, [...[...glyph.children].flatMap(copy), text]);
    x += item.offsetWidth + LEGEND.gap;
    return drawn;
  });
  const height = y + LEGEND.line + LEGEND.margin;
  const paper = create('rect', { width, height, fill: screen.getComputedStyle(document.body).backgroundColor }, []);
  const content = [paper, ...[...drawing.children].flatMap(copy), ...legend];
  return create('svg', { width, height, viewBox: `0 0 ${width} ${height}` }, content);
}

/** XML has no way to write a control character. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
