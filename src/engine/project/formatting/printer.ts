import nodeFs from 'node:fs';
import vm from 'node:vm';
import type { FormatOptions } from '../../known/questions/formatting';
import type { Language, Printer } from '../snapshot';

/** Runs inside the context. The result is there once the context's own queue of promise jobs is empty. */
const FORMAT = `
  prettier
    .format(job.text, { ...JSON.parse(job.options), plugins: Object.values(prettierPlugins) })
    .then((text) => { job.result = text; }, () => {});`;

/** Formatting takes about a second for every 100,000 characters, and cannot be interrupted. */
const LONGEST_TEXT = 300_000;
const REMEMBERED = 32;

/**
 * The bundled Prettier, loaded on first use. Its `format` is asynchronous but waits for nothing outside itself, so a
 * context with a queue of its own runs it to the end within one call. The context has no `require` and no `process`.
 */
export class BundledPrettier implements Printer {
  private context?: vm.Context;
  private readonly loaded = new Set<string>();
  private readonly results = new Map<string, string | undefined>();

  constructor(private readonly fs: Pick<typeof nodeFs, 'readFileSync'> = nodeFs) {}

  format(text: string, language: Language, options: FormatOptions): string | undefined {
    if (text.length > LONGEST_TEXT) return undefined;
    const settings = JSON.stringify({
      ...options,
      // JSON has no Infinity.
      printWidth: options.printWidth && Math.min(options.printWidth, LONGEST_TEXT),
      parser: language === 'js' ? 'babel' : 'typescript',
      filepath: `file.${language}`,
      embeddedLanguageFormatting: 'off',
    });
    if (this.results.has(settings + text)) return this.results.get(settings + text);
    const result = this.run(text, language, settings);
    if (this.results.size >= REMEMBERED) this.results.clear();
    this.results.set(settings + text, result);
    // The next step of a batch starts from this result.
    if (result !== undefined) this.results.set(settings + result, result);
    return result;
  }

  private run(text: string, language: Language, options: string): string | undefined {
    const context = (this.context ??= newContext());
    for (const filename of scriptsFor(language).filter((script) => !this.loaded.has(script))) {
      vm.runInContext(this.fs.readFileSync(filename, 'utf8'), context, { filename });
      this.loaded.add(filename);
    }
    const job: { text: string; options: string; result?: string } = { text, options };
    context.job = job;
    vm.runInContext(FORMAT, context);
    return job.result;
  }
}

/** Each read of a context's global goes through Node. As constants, the built-ins make formatting twice as fast. */
function newContext(): vm.Context {
  const context = vm.createContext({}, { microtaskMode: 'afterEvaluate' });
  const globals = vm.runInContext('Object.keys(Object.getOwnPropertyDescriptors(this))', context) as string[];
  const builtIns = globals.filter((name) => /^[A-Z]/.test(name) && name !== 'NaN' && name !== 'Infinity');
  vm.runInContext(`const { ${builtIns.join()} } = this;`, context);
  return context;
}

/** esbuild.js points these at the copies in dist/prettier. */
function scriptsFor(language: Language): string[] {
  return [
    require.resolve('prettier/standalone'),
    require.resolve('prettier/plugins/estree'),
    language === 'js' ? require.resolve('prettier/plugins/babel') : require.resolve('prettier/plugins/typescript'),
  ];
}
