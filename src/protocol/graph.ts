import * as v from 'valibot';
import { KINDS } from '../engine/model/findings';
import { MAX_DEPTH, type GraphFormat, type GraphView, type SearchResult, type ViewQuery } from '../engine/model/graph';
import type { ServerStatus } from './status';

/** `ViewQuery` to `GraphView`. */
export const GRAPH_VIEW = 'unglobal/graph/view';
/** `SearchParams` to `SearchResult`. */
export const GRAPH_SEARCH = 'unglobal/graph/search';
/** `NodeAtParams` to the id of a consumer or a global, or null. */
export const GRAPH_NODE_AT = 'unglobal/graph/nodeAt';
/** `ExportParams` to the text of a file. */
export const GRAPH_EXPORT = 'unglobal/graph/export';

export interface SearchParams {
  readonly text: string;
}

/** A line and a character count from 0, as everywhere in the Language Server Protocol. */
export interface NodeAtParams {
  readonly uri: string;
  readonly position: { readonly line: number; readonly character: number };
}

export interface ExportParams {
  readonly format: GraphFormat;
  /** Without it, the whole graph. */
  readonly query?: ViewQuery;
}

export const IMAGE_FORMATS = ['svg', 'png'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

const natural = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const place = { file: v.string(), offset: natural };

export const querySchema: v.GenericSchema<ViewQuery> = v.object({
  focus: v.optional(v.string()),
  depth: v.pipe(natural, v.minValue(1), v.maxValue(MAX_DEPTH)),
  hiddenKinds: v.array(v.picklist(KINDS)),
  folder: v.optional(v.string()),
  keep: v.array(v.string()),
  open: v.array(v.string()),
  more: v.optional(v.string()),
  selected: v.optional(v.string()),
});

const pageMessageSchema = v.variant('type', [
  v.object({ type: v.literal('loaded') }),
  v.object({ type: v.literal('view'), ticket: natural, query: querySchema }),
  v.object({ type: v.literal('search'), text: v.string() }),
  v.object({ type: v.picklist(['open', 'preview', 'inject']), ...place }),
  v.object({ type: v.picklist(['export', 'restart', 'log', 'eliminate', 'putUnderTest']) }),
  v.object({ type: v.literal('image'), base64: v.pipe(v.string(), v.regex(/^[\w+/=]*$/)) }),
  v.object({ type: v.literal('imageFailed'), message: v.string() }),
]);

/** From the page to the extension. */
export type PageMessage = v.InferOutput<typeof pageMessageSchema>;

export function parsePageMessage(message: unknown): PageMessage | undefined {
  const result = v.safeParse(pageMessageSchema, message);
  return result.success ? result.output : undefined;
}

/** From the extension to the page. */
export type HostMessage =
  | { readonly type: 'start'; readonly target?: { readonly focus?: string } }
  | { readonly type: 'status'; readonly status: ServerStatus }
  | { readonly type: 'focus'; readonly focus?: string }
  | { readonly type: 'view'; readonly ticket: number; readonly view: GraphView }
  | { readonly type: 'viewFailed'; readonly ticket: number; readonly message: string }
  | { readonly type: 'matches'; readonly text: string; readonly result: SearchResult }
  | { readonly type: 'image'; readonly format: ImageFormat };
