export function isCode(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isDeclaration(path: string): boolean {
  return /\.d\.([cm]?ts|[^./]+\.ts)$/.test(path);
}

/** Formats that embed code which the compiler does not read. */
export function embedsCode(path: string): boolean {
  return /\.(vue|svelte|astro|html?|mdx|marko|riot|g[jt]s|coffee|ejs)$/.test(path);
}

export function isProjectConfig(path: string): boolean {
  return /(^|\/)[jt]sconfig(\.[^/]+)?\.json$/.test(path);
}

export function isLibrary(path: string): boolean {
  return path.includes('/node_modules/');
}

export function withoutExtension(path: string): string {
  return path.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, '');
}
