import { describe, expect, it } from 'vitest';
import { formatGraph } from '../../../src/engine/graph/formats';
import type { GraphData } from '../../../src/engine/model/graph';
import { parseDot, parseMermaid } from './parsers';

const NAMES = [
  'Db',
  'end',
  'say "hi"',
  "Services.get('mailer')",
  'a]; b[(c)] {{d}} |e| --> f',
  '<img src=x onerror=alert(1)>',
  '`**bold**` _x_ $$x^2$$ fa:fa-user',
  '%%{init: {"theme": "dark"}}%%',
  '&lt; &#65; #35; #quot;',
  'back\\slash \\N \\l \\',
  'style a fill:#f00;',
  'direction TB',
  'ﬂ°°60¶ß',
  'Größe 数据 🙂',
];
const KINDS = ['singleton', 'class', 'function', 'module', 'folder', 'more'] as const;
const EDGES = ['read', 'write', 'call', 'construct', 'injected'] as const;

const graphWith = (names: string[]): GraphData => ({
  nodes: names.map((label, n) => ({
    id: `/home/${label}`,
    label,
    kind: KINDS[n % 6],
    file: `/home/${label}`,
    line: 1,
  })),
  edges: names.map((label, n) => ({
    from: `/home/${label}`,
    to: `/home/${names[0]}`,
    kind: EDGES[n % 5],
    count: n,
    hidden: n % 2 === 0,
    cycle: n % 3 === 0,
  })),
});
const format = (names, name) => formatGraph(graphWith(names), name, (file) => file.replace('/home/', ''));

describe.each([
  ['dot', parseDot],
  ['mermaid', parseMermaid],
] as const)('%s', (name, parse) => {
  it('keeps every name as text, on one line', async () => {
    const text = format([...NAMES, 'two\nlines\0'], name);
    const { labels, edges } = await parse(text);
    expect(labels.map((label) => label.trim()).sort()).toEqual([...NAMES, 'two lines'].sort());
    expect(edges).toBe(NAMES.length + 1);
  });

  it('is checked by a parser that rejects a broken file', async () => {
    await expect(async () => parse(format(['Db'], name).replace('"Db"', '"D"]b"'))).rejects.toThrow();
  });
});

it('says in a large Mermaid diagram which limit to raise', () => {
  const names = Array.from({ length: 501 }, (_, n) => `name${n}`);
  expect(format(names, 'mermaid')).toContain('maxEdges to 501');
  expect(format(names.slice(1), 'mermaid')).not.toContain('maxEdges');
});

it('writes versioned JSON without absolute paths', () => {
  expect(JSON.parse(format(['Db'], 'json'))).toEqual({
    version: 1,
    nodes: [{ id: 'n1', label: 'Db', kind: 'singleton', file: 'Db', line: 1 }],
    edges: [{ from: 'n1', to: 'n1', kind: 'read', count: 0, hidden: true, cycle: true }],
  });
});
