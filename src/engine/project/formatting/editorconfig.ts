import {
  EDITORCONFIG,
  editorConfigOptions,
  REPOSITORY_MARKERS,
  type FormatOptions,
} from '../../known/questions/formatting';
import type { FileTree } from '../files/file-tree';
import { ancestorsOf, childOf, parentOf } from '../files/paths';
import { matches, type Data } from './config-files';

/** What the .editorconfig files above a file say about it. The nearest has the last word. */
export function editorConfigFor(tree: FileTree, file: string): FormatOptions {
  let properties: Data = {};
  for (const folder of ancestorsOf(parentOf(file))) {
    const [preamble = '', ...sections] = (tree.text(childOf(folder, EDITORCONFIG)) ?? '').split(/^[ \t]*(?=\[)/m);
    const all = preamble.startsWith('[') ? [preamble, ...sections] : sections;
    const own = all.filter((section) => matches(globOf(section), folder, file)).flatMap(propertiesOf);
    properties = { ...Object.fromEntries(own), ...properties };
    const isRoot = Object.fromEntries(propertiesOf(preamble)).root === 'true';
    if (isRoot || REPOSITORY_MARKERS.some((marker) => tree.kindOf(childOf(folder, marker)))) break;
  }
  return editorConfigOptions(properties);
}

/** Here `**` crosses folders wherever it stands, as in `lib/**.js`. */
function globOf(section: string): string | undefined {
  return /^\[(.*)\]/.exec(section)?.[1]?.replace(/\*\*(?=[^/])/g, '**/*');
}

function propertiesOf(section: string): [string, unknown][] {
  return [...section.toLowerCase().matchAll(/^[ \t]*(\w+)[ \t]*=[ \t]*(\w+)/gm)].map(([, key = '', value]) => [
    key,
    Number(value) || value,
  ]);
}
