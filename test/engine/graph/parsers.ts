import { execFileSync } from 'node:child_process';
import { instance } from '@viz-js/viz';
import { JSDOM } from 'jsdom';

/** The labels that Graphviz would draw, and the number of edges. Throws on an error or a warning. */
export async function parseDot(text: string) {
  const { output, errors } = (await instance()).render(text, { format: 'svg' });
  // This build of Graphviz has no fonts to measure other scripts with.
  const fault = errors.find(({ message }) => !message.includes('no value for width'));
  if (fault) throw new Error(fault.message);
  const svg = new JSDOM(output, { contentType: 'image/svg+xml' }).window.document;
  const labels = [...svg.querySelectorAll('.node text')].map((label) => label.textContent);
  return { labels, edges: svg.querySelectorAll('.edge').length };
}

// In a process of its own, because Mermaid needs a global window.
const MERMAID = `
  import { readFileSync } from 'node:fs';
  import { JSDOM } from 'jsdom';
  globalThis.window = new JSDOM('').window;
  globalThis.document = window.document;
  const { default: mermaid } = await import('mermaid');
  const text = readFileSync(0, 'utf8');
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  // Mermaid holds an entity in this form until it writes the label into the page.
  const asDrawn = (label) => {
    document.body.innerHTML = label.replaceAll('ﬂ°°', '&#').replaceAll('¶ß', ';');
    return document.body.textContent;
  };
  const labels = [...db.getVertices().values()].map((vertex) => asDrawn(vertex.text));
  console.log(JSON.stringify({ labels, edges: db.getEdges().length }));`;

/** The labels that Mermaid would draw, and the number of edges. Throws on an error. */
export function parseMermaid(text: string): { labels: string[]; edges: number } {
  const options = { input: text, cwd: __dirname, encoding: 'utf8', stdio: 'pipe' } as const;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', MERMAID], options));
}
