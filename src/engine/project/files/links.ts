import type { FileTree } from './file-tree';
import { childOf, isInside, relativePath } from './paths';

/** The path as the roots spell it, whichever links lead to it. Undefined if no root holds it. */
export function pathUnderRoots(path: string, roots: readonly string[], tree: FileTree): string | undefined {
  const real = tree.realPathNow(path);
  const [outermost] = roots
    .map((root) => ({ root, realRoot: tree.realPathNow(root) }))
    .filter(({ realRoot }) => isInside(tree.key(real), tree.key(realRoot)))
    .sort((a, b) => a.realRoot.length - b.realRoot.length);
  if (!outermost) return undefined;
  const rest = relativePath(real.slice(0, outermost.realRoot.length), real);
  return rest ? childOf(outermost.root, rest) : outermost.root;
}

/** Roots that overlap through a link are spelled alike, so that no file is found twice. */
export function distinctRoots(roots: readonly string[], tree: FileTree): string[] {
  return [...new Set(roots.map((root) => pathUnderRoots(root, roots, tree) ?? root))];
}
