export function isCode(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(path);
}

export function isTypeScriptSource(path: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(path) && !isDeclaration(path);
}

/** Formats that embed code which the compiler does not read. */
export function embedsCode(path: string): boolean {
  return /\.(vue|svelte|astro|html?|mdx|marko|riot|g[jt]s|coffee|ejs)$/.test(path);
}

export function isProjectConfig(path: string): boolean {
  return /(^|\/)[jt]sconfig(\.[^/]+)?\.json$/.test(path);
}

export function isInstallRecord(path: string): boolean {
  return /[\\/](package-lock\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-lock\.yaml|bun\.lockb?)$/.test(path);
}

export function isLibrary(path: string): boolean {
  return path.includes('/node_modules/');
}

export function withoutExtension(path: string): string {
  return path.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, '');
}
