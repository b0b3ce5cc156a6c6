export const LAYOUTS = [
  'separate',
  'dbAbove',
  'dbBelow',
  'cycle',
  'barrel',
  'renamedImport',
  'namespaceImport',
] as const;
export const STYLES = ['plain', 'noSemicolons', 'tabsAndCrlf', 'oneLine'] as const;

interface Linking {
  layout: (typeof LAYOUTS)[number];
  /** Each module prints when it loads, so an import that is added, dropped or moved shows. */
  loadEffects: boolean;
  /** Whether importers name db before report. It decides which side of a cycle loads first. */
  dbFirst: boolean;
}

const exportsOf = (text: string) => [
  ...new Set([...text.matchAll(/export (?:class|function|const|let) (\w+)/g)].map((match) => match[1])),
];
const mention = (name: string) => new RegExp(`(?<![\\w.'"#])${name}\\b(?!['":])`, 'g');

/** Spreads the modules over files and gives each the imports it needs. */
export function link(parts: { db: string; report: string; client?: string; main: string }, linking: Linking) {
  const { layout, loadEffects, dbFirst } = linking;
  const { db, report, ...users } = parts;
  let modules: Record<string, string> = dbFirst ? { db, report, ...users } : { report, db, ...users };
  if (layout === 'dbAbove') modules = { report: `${db}\n${report}`, ...users };
  if (layout === 'dbBelow') modules = { report: `${report}\n${db}`, ...users };
  if (layout === 'cycle') modules.db += `\nexport const describe = (): string => typeof ${exportsOf(report).at(-1)};`;

  const files: Record<string, string> = {};
  for (const [name, source] of Object.entries(modules)) {
    let text = source;
    const imports: string[] = [];
    for (const [other, otherText] of Object.entries(modules)) {
      const mayImport =
        name !== other &&
        (name !== 'db' || (layout === 'cycle' && other === 'report')) &&
        (name !== 'report' || other === 'db');
      const used = exportsOf(otherText).filter((exported) => mayImport && mention(exported).test(text));
      if (used.length === 0) continue;
      const spell = (spelling: (exported: string) => string) => {
        for (const exported of used) {
          text = text
            .replaceAll(`{ ${exported} }`, `{ ${exported}: ${exported} }`)
            .replace(mention(exported), spelling(exported));
        }
      };
      if (name === 'report' && layout === 'namespaceImport') {
        spell((exported) => `data.${exported}`);
        imports.push(`import * as data from './${other}';`);
      } else if (name === 'report' && layout === 'renamedImport') {
        spell((exported) => `${exported}2`);
        imports.push(
          `import { ${used.map((exported) => `${exported} as ${exported}2`).join(', ')} } from './${other}';`,
        );
      } else {
        imports.push(
          `import { ${used.join(', ')} } from './${layout === 'barrel' && ['db', 'report'].includes(other) ? 'index' : other}';`,
        );
      }
    }
    files[name] = [...imports, loadEffects ? `console.log('loading ${name}');` : '', text].join('\n');
  }
  if (layout === 'barrel') {
    files.index = (dbFirst ? ['db', 'report'] : ['report', 'db'])
      .map((name) => `export { ${exportsOf(modules[name]).join(', ')} } from './${name}';`)
      .join('\n');
  }
  return files;
}

/** Moves report into the folder plugins. */
export function relocate({ report, ...others }: Record<string, string>) {
  const files = { 'plugins/report': report.replaceAll(`'./`, `'../`) };
  for (const [name, text] of Object.entries(others)) files[name] = text.replaceAll(`'./report'`, `'./plugins/report'`);
  return files;
}

export function restyle(text: string, style: (typeof STYLES)[number]) {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (style === 'oneLine') return `${lines.join(' ')}\n`;
  const [indent, newline] = style === 'tabsAndCrlf' ? ['\t', '\r\n'] : ['  ', '\n'];
  let depth = 0;
  return lines
    .map((line, index) => {
      if (/^[})]/.test(line)) depth--;
      const needsSemicolon = style !== 'noSemicolons' || /^[([`*]/.test(lines[index + 1] ?? '');
      const indented = indent.repeat(Math.max(depth, 0)) + (needsSemicolon ? line : line.replace(/;$/, ''));
      if (/[{(]$/.test(line)) depth++;
      return indented + newline;
    })
    .join('');
}
