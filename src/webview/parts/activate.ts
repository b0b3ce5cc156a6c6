import type { ViewNode } from '../../engine/model/graph';
import type { Explorer } from '../explorer';

/** What a click or Enter does, in the drawing and in the list. */
export function activate(explorer: Explorer, node: ViewNode): void {
  if (node.kind === 'folder') explorer.toggleFolder(node.id);
  else if (node.kind === 'more') explorer.showMore(node.id);
  else explorer.select(node.id, { preview: true });
}
