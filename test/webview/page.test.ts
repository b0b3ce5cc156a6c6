import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { viewOf } from '../../src/engine/graph/views/view';
import { FIRST_QUERY } from '../../src/engine/model/graph';
import { parsePageMessage } from '../../src/protocol/graph';
import { Explorer } from '../../src/webview/explorer';
import { layOut } from '../../src/webview/layout';
import { lettering } from '../../src/webview/layout/labels';
import { edgesAround } from '../../src/webview/navigation';
import { placeholderFor } from '../../src/webview/parts/states';
import {
  consumerId,
  edgesOf,
  globalId,
  graphOf,
  idOf,
  labelsOf,
  largeProject,
  onScreen,
  SHOP,
  view,
} from '../engine/graph/support';

const shop = graphOf(SHOP);
const large = graphOf(largeProject());
const measure = (text: string, role: string) => text.length * (role === 'label' ? 7.5 : 6);

describe('the layout', () => {
  const overview = view(large);
  const views = {
    overview,
    'open folder': view(large, { ...onScreen(overview), open: [idOf(overview, 'views/part1')] }),
    'busy global': view(large, { focus: globalId(large, 'Store0') }),
    'deep neighbourhood': view(shop, { focus: consumerId(shop, 'Checkout'), depth: 3 }),
  };

  it.each(Object.keys(views))('of the %s fits every width, with no box or label over another', (name) => {
    for (let room = 260; room <= 1600; room += 67) {
      const { width, boxes, routes } = layOut(views[name], room, measure);
      if (room < 720 || views[name].columns.length <= 3) expect(width).toBeLessThanOrEqual(room);
      expect(routes).toHaveLength(views[name].edges.length);
      for (const a of boxes) {
        const over = boxes.filter(
          (b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
        );
        expect(over).toEqual([a]);
        const { x, label } = lettering(a, measure);
        expect(x + measure(label, 'label')).toBeLessThan(a.width);
        expect(label.length).toBeGreaterThanOrEqual(Math.min(13, a.node.label.length));
      }
    }
  });

  it('stacks the columns only where they do not fit', () => {
    expect(layOut(overview, 900, measure).columns).toBeDefined();
    expect(layOut(overview, 320, measure).columns).toBeUndefined();
  });

  it('keeps the columns of a wide panel, even if they need scrolling', () => {
    const deep = views['deep neighbourhood'];
    const wide = layOut(deep, 800, (text, role) => 3 * measure(text, role));
    expect([wide.columns?.size, wide.width > 800]).toEqual([deep.columns.length, true]);
  });

  it('moves no node in side-by-side columns when an edit adds a node and an edge within a column', () => {
    const query = { focus: consumerId(shop, 'Checkout') };
    const code = SHOP['src/orders/checkout.ts'].replace('store()', 'store(), Db.get().touch()');
    const edited = graphOf({ ...SHOP, 'src/orders/checkout.ts': `import { Db } from '../db';\n${code}` });
    const [first, second] = [view(shop, query), view(edited, { ...query, ...onScreen(view(shop, query)) })];
    expect(edgesOf(second)).toContain('store call Db');
    const places = ({ boxes }) => boxes.map(({ node, x, y }) => `${node.label} ${x} ${y}`);
    for (let room = 640; room <= 1200; room += 20) {
      const before = layOut(first, room, measure);
      expect(places(layOut(second, room, measure, before))).toEqual([...places(before), expect.stringMatching(/^Db/)]);
    }
  });
});

it('lights up the way from a distant node back to the focus', () => {
  const shown = view(shop, { focus: consumerId(shop, 'Checkout'), depth: 2 });
  const edges = [...edgesAround(shown, idOf(shown, 'Db'))];
  expect(edgesOf({ ...shown, edges })).toEqual(['Checkout call store', 'store call Db']);
});

/** A page whose requests are answered from `graph` when the test says so. */
function openPage(stored?: unknown) {
  const sent: unknown[] = [];
  const host = { stored, postMessage: (message) => sent.push(message), getState: () => host.stored };
  const explorer = new Explorer({ ...host, setState: (state) => (host.stored = JSON.parse(JSON.stringify(state))) });
  const answer = (graph = shop) => {
    const requests = sent.splice(0).map(parsePageMessage);
    for (const request of requests) {
      if (request?.type !== 'view') throw new Error('The page sent something else than a valid request.');
      explorer.receive({ type: 'view', ticket: request.ticket, view: viewOf(graph, request.query) });
    }
    return requests.length;
  };
  explorer.receive({ type: 'status', status: { state: 'ready' } });
  explorer.receive({ type: 'start' });
  answer();
  return { explorer, host, answer };
}

describe('the page', () => {
  const changed = { type: 'status', status: { state: 'ready' } } as const;

  it('goes back to the previous focus as it was left', () => {
    const { explorer, answer } = openPage();
    explorer.toggleFolder(idOf(explorer.state.view!, 'web'));
    answer();
    const before = explorer.state.view;
    explorer.focusOn(globalId(shop, 'Db'));
    answer();
    expect(explorer.state.view!.focus!.label).toBe('Db');
    explorer.back();
    answer();
    expect(explorer.state.view).toEqual(before);
  });

  it('is rebuilt from its stored state, and starts afresh from a state that it cannot read', () => {
    const { explorer, host, answer } = openPage();
    explorer.focusOn(globalId(shop, 'Db'));
    answer();
    explorer.setZoom(1.5);
    explorer.scrolled(0, 40);
    const again = openPage(host.stored).explorer;
    expect([again.state.view, again.state.zoom, again.scroll?.top]).toEqual([explorer.state.view, 1.5, 40]);
    expect(openPage({ ...(host.stored as object), version: 2 }).explorer.state.view).toEqual(view(shop));
  });

  it('asks once more for any number of changes during a request', () => {
    const { explorer, answer } = openPage();
    for (let keystroke = 0; keystroke < 5; keystroke++) explorer.receive(changed);
    expect([answer(), answer(), answer()]).toEqual([1, 1, 0]);
  });

  it('holds the view while its focus is missing from half-typed code', () => {
    const { explorer, answer } = openPage();
    explorer.focusOn(consumerId(shop, 'logIn'));
    answer();
    explorer.receive(changed);
    answer(graphOf({ ...SHOP, 'src/web/login.ts': SHOP['src/web/login.ts'].replace('logIn', 'logI') }));
    expect([explorer.state.outdated, labelsOf(explorer.state.view!)]).toEqual([true, [['logIn'], ['session']]]);
    explorer.receive(changed);
    answer();
    expect(explorer.state.outdated).toBe(false);
  });

  it('says that it is analysing, has failed or has found nothing, and draws again afterwards', () => {
    const { explorer, answer } = openPage();
    const after = (status, graph = shop) => {
      explorer.receive({ type: 'status', status });
      answer(graph);
      return renderToStaticMarkup(placeholderFor(explorer));
    };
    expect(after({ state: 'ready' }, graphOf({ 'a.ts': '' }))).toContain('No global state found');
    expect(after({ state: 'analysing', done: 3, total: 9 })).toContain('3 of 9 files');
    expect(after({ state: 'failed', message: 'Out of <memory>' })).toMatch(/Out of &lt;memory&gt;.*Restart server/);
    expect(after({ state: 'ready' })).toBe('');
  });

  it.each([
    null,
    'open',
    { type: 'run', command: 'workbench.action.closeWindow' },
    { type: 'open', file: 7, offset: 0 },
    { type: 'inject', file: '/a.ts', offset: -1 },
    { type: 'view', ticket: 1, query: { ...FIRST_QUERY, depth: 99 } },
    { type: 'view', ticket: 1, query: { ...FIRST_QUERY, hiddenKinds: ['all'] } },
    { type: 'image', base64: '<svg>' },
  ])('cannot send %j', (message) => {
    expect(parsePageMessage(message)).toBeUndefined();
  });
});
