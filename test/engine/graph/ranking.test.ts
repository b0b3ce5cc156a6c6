import { describe, expect, it } from 'vitest';
import { search } from '../../../src/engine/graph/views/search';
import { edgesOf, graphOf, labelsOf, nodesOf, singleton, view } from './support';

const functions = (name: string, count: number, body: string) =>
  Array.from({ length: count }, (_, n) => `export async function ${name}${n}() { ${body} }`).join('\n');

const APPLICATION = {
  'src/cache.ts': singleton('Cache'),
  'src/progress.ts': singleton('Progress'),
  'src/orders.ts': `import { Pool } from 'pg';\nexport const pool = new Pool();`,
  'src/queries.ts': `import { pool } from './orders';\n${functions('query', 2, "await pool.query('select 1');")}`,
  'src/api.ts': `import axios from 'axios';
export function load() { return [axios.get('/a'), axios.post('/a')]; }
export function drop() { return axios.delete('/a'); }`,
  'src/cached.ts': `import { Cache } from './cache';\n${functions('cached', 3, 'Cache.get().touch();')}`,
  'src/times.ts': functions('time', 20, 'return Date.now();'),
  'scripts/import.ts': `import { Progress } from '../src/progress';\n${functions('step', 30, 'Progress.get().touch();')}`,
};

describe('the ranking by harm', () => {
  const graph = graphOf(APPLICATION);
  const axios = graph.ranking().find(({ thing }) => thing.label === 'axios')!;

  it('has the database, other I/O, state, the clock, and then what only scripts use', () => {
    expect(graph.ranking().map(({ global, score, onlyInScripts }) => [global.harm, score, onlyInScripts])).toEqual([
      ['database', 2 * 4, false],
      ['network', 2 * 2, false],
      ['state', 3, false],
      ['clock', 20, false],
      ['state', 30, true],
    ]);
  });

  it('gives a library one row, and counts each consumer once', () => {
    expect(axios.globals).toHaveLength(3);
    expect(axios.consumers.map(({ consumer, findings }) => [consumer.label, findings.length])).toEqual([
      ['load', 2],
      ['drop', 1],
    ]);
  });

  it('is the last column of the graph', () => {
    expect(labelsOf(view(graph))[1]).toEqual(graph.ranking().map(({ thing }) => thing.label));
  });

  it('has its rows among the results of a search', () => {
    expect(search(graph, 'axios').matches[0]).toMatchObject({ id: axios.thing.id, label: 'axios' });
  });

  it('lets the graph focus on a row that stands for several globals', () => {
    const row = nodesOf(view(graph)).find(({ label }) => label === 'axios')!;
    const shown = view(graph, { focus: row.subject });
    expect(edgesOf(shown)).toEqual(['drop call axios', 'load call axios']);
    expect(shown.details?.sections.map(({ title, total }) => [title, total])).toEqual([
      ['Stands for', 3],
      ['Used by', 3],
    ]);
  });
});

it('names top-level code by as much of its path as tells it from others', () => {
  const user = "import { Cache } from '../cache';\nCache.get().touch();";
  const [{ consumers }] = graphOf({
    'src/cache.ts': singleton('Cache'),
    'src/jobs/index.ts': user,
    'src/routes/index.ts': user,
    'src/routes/setup.ts': user,
    'src/main.ts': "import './jobs';\nimport './routes';\nimport './routes/setup';",
  }).ranking();
  expect(consumers.map(({ consumer }) => consumer.label)).toEqual(['jobs/index.ts', 'routes/index.ts', 'setup.ts']);
});
