import { componentFormatOf } from '../../known/questions/components';
import { isEmbeddingExtension, isLockFile } from '../../known/questions/files';

export function isCode(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path) || isComponent(path);
}

export function isComponent(path: string): boolean {
  return componentFormatOf(path) !== undefined;
}

export function isDeclaration(path: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(path);
}

export function isTypeScriptSource(path: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(path) && !isDeclaration(path);
}

/** Formats that embed code which the compiler does not read. */
export function embedsCode(path: string): boolean {
  return isEmbeddingExtension(/\.(\w+)$/.exec(path)?.[1] ?? '');
}

/** A file that has nothing but code. */
export function isPlainScript(path: string): boolean {
  return isCode(path) && /[jt]sx?$/.test(path);
}

export function isProjectConfig(path: string): boolean {
  return /(^|\/)[jt]sconfig(\.[^/]+)?\.json$/.test(path);
}

export function isInstallRecord(path: string): boolean {
  return isLockFile(/[\\/]([^\\/]+)$/.exec(path)?.[1] ?? '');
}

export function isLibrary(path: string): boolean {
  return path.includes('/node_modules/');
}

export function withoutExtension(path: string): string {
  return path.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, '');
}
