import * as v from 'valibot';
import { FIRST_QUERY, type GraphView, type SearchResult, type ViewQuery } from '../engine/model/graph';
import { querySchema, type HostMessage, type PageMessage } from '../protocol/graph';
import type { ServerStatus } from '../protocol/status';

const MOST_HISTORY = 30;
const ZOOM = { least: 0.3, most: 2.5 } as const;

/** What `acquireVsCodeApi` returns. */
export interface WebviewApi {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
}

const storedSchema = v.object({
  version: v.literal(1),
  query: querySchema,
  history: v.array(querySchema),
  zoom: v.pipe(v.number(), v.minValue(ZOOM.least), v.maxValue(ZOOM.most)),
  list: v.boolean(),
  scroll: v.optional(v.object({ left: v.number(), top: v.number() })),
});
type Stored = v.InferOutput<typeof storedSchema>;

export interface ExplorerState extends Omit<Stored, 'version' | 'scroll'> {
  readonly status: ServerStatus;
  readonly view?: GraphView;
  /** Changes when the view shows something else, and stays while it only follows edits. */
  readonly scene: number;
  /** The focus has gone from the code, perhaps for the length of a keystroke. The view is the last that had it. */
  readonly outdated: boolean;
  readonly error?: string;
  readonly matches?: { readonly text: string; readonly result: SearchResult };
}

/** Where the user is in the graph, and the requests that keep the view current. It knows no DOM. */
export class Explorer {
  state: ExplorerState;
  /** Undefined until a new scene has been drawn. */
  scroll: Stored['scroll'];
  private readonly listeners = new Set<() => void>();
  private ticket = 0;
  private waiting = false;
  private changedMeanwhile = false;
  private newScene = false;
  private previewing?: string;

  constructor(private readonly host: WebviewApi) {
    const stored = v.safeParse(storedSchema, host.getState());
    const initial = { query: FIRST_QUERY, history: [], zoom: 1, list: false, scroll: undefined };
    const { query, history, zoom, list, scroll } = stored.success ? stored.output : initial;
    this.state = { query, history, zoom, list, status: { state: 'analysing' }, scene: 0, outdated: false };
    this.scroll = scroll;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  send(message: PageMessage): void {
    this.host.postMessage(message);
  }

  receive(message: HostMessage): void {
    switch (message.type) {
      case 'start':
        return message.target ? this.focusOn(message.target.focus) : this.request({});
      case 'status':
        this.set({ status: message.status });
        if (message.status.state === 'ready' && this.ticket > 0) this.refresh();
        return;
      case 'focus':
        return this.focusOn(message.focus);
      case 'matches':
        return this.set({ matches: message });
      case 'view':
      case 'viewFailed':
        if (message.ticket !== this.ticket) return;
        this.waiting = false;
        if (message.type === 'view') this.accept(message.view);
        else this.set({ error: message.message });
        if (this.changedMeanwhile) this.refresh();
    }
  }

  focusOn(focus: string | undefined): void {
    const { query, history } = this.state;
    const wasShown = this.state.view !== undefined || query.keep.length > 0;
    if (wasShown && focus !== query.focus) this.set({ history: [...history, query].slice(-MOST_HISTORY) });
    this.moveTo({ focus, keep: [], open: [], selected: undefined });
  }

  back(): void {
    const previous = this.state.history.at(-1);
    if (!previous) return;
    this.set({ history: this.state.history.slice(0, -1), query: previous });
    this.moveTo({});
  }

  filter(filters: Partial<Pick<ViewQuery, 'hiddenKinds' | 'folder'>>): void {
    this.moveTo({ ...filters, keep: [], open: [] });
  }

  setDepth(depth: number): void {
    this.moveTo({ depth });
  }

  /** With `preview`, an editor beside the panel goes to the declaration once the details have told where it is. */
  select(selected: string | undefined, { preview = false } = {}): void {
    this.previewing = preview ? selected : undefined;
    this.request({ selected });
  }

  toggleFolder(id: string): void {
    const { open } = this.state.query;
    this.request({ open: open.includes(id) ? open.filter((each) => each !== id) : [...open, id] });
  }

  showMore(more: string): void {
    this.request({ more });
  }

  setZoom(zoom: number): void {
    this.set({ zoom: Math.min(ZOOM.most, Math.max(ZOOM.least, zoom)) });
  }

  showList(list: boolean): void {
    this.set({ list });
  }

  scrolled(left: number, top: number): void {
    this.scroll = { left, top };
    this.store();
  }

  /** While the user types, changes come faster than a large workspace can answer. Only the last one matters. */
  private refresh(): void {
    if (this.waiting) this.changedMeanwhile = true;
    else this.request({});
  }

  private moveTo(change: Partial<ViewQuery>): void {
    this.newScene = true;
    this.request({ ...change, more: undefined });
  }

  private request(change: Partial<ViewQuery>): void {
    this.set({ query: { ...this.state.query, ...change } });
    this.waiting = true;
    this.changedMeanwhile = false;
    this.send({ type: 'view', ticket: ++this.ticket, query: this.state.query });
  }

  private accept(view: GraphView): void {
    const { query, scene } = this.state;
    if (view.focusLost && this.state.view?.focus && !this.newScene) return this.set({ outdated: true });
    const nodes = view.columns.flatMap((column) => column.nodes);
    const onScreen = {
      keep: nodes.map(({ id }) => id),
      open: nodes.filter(({ open }) => open).map(({ id }) => id),
      selected: view.details?.id === query.selected ? query.selected : undefined,
    };
    const moved = this.newScene;
    this.newScene = false;
    if (moved) this.scroll = undefined;
    const next = { ...query, ...onScreen, more: undefined };
    this.set({ view, query: next, scene: scene + Number(moved), outdated: false, error: undefined });
    const declared = view.details?.id === this.previewing ? view.details?.declaration?.at : undefined;
    this.previewing = undefined;
    if (declared) this.send({ type: 'preview', file: declared.file, offset: declared.start });
  }

  private set(change: Partial<ExplorerState>): void {
    this.state = { ...this.state, ...change };
    this.store();
    for (const listener of this.listeners) listener();
  }

  private store(): void {
    const { query, history, zoom, list } = this.state;
    this.host.setState({ version: 1, query, history, zoom, list, scroll: this.scroll } satisfies Stored);
  }
}
