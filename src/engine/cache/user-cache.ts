import fs from 'node:fs';
import envPaths from 'env-paths';
import { CacheFolder, type ScanCache } from './cache-folder';

/** The version, and a digest of the engine's sources and libraries. `esbuild.js` fills it in. */
declare const UNGLOBAL_BUILD: string;

/**
 * The cache in the user's own folder for caches, which no workspace can bring along. The editor may have other
 * settings than the command line, so each has records of its own.
 */
export function userCache(
  owner: 'editor' | 'command line',
  folder = process.env.UNGLOBAL_CACHE_DIR,
  disk = fs,
): ScanCache {
  return new CacheFolder(folder || envPaths('unglobal', { suffix: '' }).cache, `${UNGLOBAL_BUILD} ${owner}`, disk);
}
