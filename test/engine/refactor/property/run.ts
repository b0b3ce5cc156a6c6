import vm from 'node:vm';
import ts from 'typescript';
import { problemsOf } from '../../../tools/sweep/problems';
import type { Program } from './program';

export const ROOT = '/project';
export const CRASHED = 'crashed with';

const libraries = new Map<string, ts.SourceFile>();

const optionsOf = (program: Program) => ts.convertCompilerOptionsFromJson(program.options, ROOT).options;

/** The program's compile errors, from a compiler that shares nothing with the engine. */
export function compileErrors(program: Program) {
  const options = optionsOf(program);
  const read = (file: string) => program.files[file.slice(ROOT.length + 1)];
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => ROOT,
    directoryExists: (folder) => folder.startsWith(ROOT),
    fileExists: (file) => file.startsWith(ROOT) && read(file) !== undefined,
    getSourceFile(file, format) {
      if (file.startsWith(`${ROOT}/`)) return ts.createSourceFile(file, read(file), format);
      if (!libraries.has(file)) libraries.set(file, ts.createSourceFile(file, ts.sys.readFile(file)!, format));
      return libraries.get(file);
    },
  };
  const compiled = ts.createProgram(
    Object.keys(program.files).map((name) => `${ROOT}/${name}`),
    options,
    host,
  );
  return problemsOf(ts.getPreEmitDiagnostics(compiled)).map(
    ({ file, line, code, message }) => `${file}:${line} TS${code} ${message}`,
  );
}

/** The clock and the dice advance with each use, so a call that is added, dropped or moved shows. */
const PRELUDE = new vm.Script(`{
  let ticks = 0;
  let throws = 0;
  const RealDate = Date;
  globalThis.Date = class Date extends RealDate {
    constructor(...args) { super(...(args.length ? args : [++ticks * 1000])); }
    static now() { return ++ticks * 1000; }
  };
  Math.random = () => ++throws / 1024;
}`);

const transpiled = new Map<string, string>();

function toCommonJs(fileName: string, text: string, { target, useDefineForClassFields }: ts.CompilerOptions) {
  const key = `${fileName} ${useDefineForClassFields} ${text}`;
  if (transpiled.size > 200) transpiled.clear();
  if (!transpiled.has(key)) {
    const compilerOptions = {
      target,
      useDefineForClassFields,
      module: ts.ModuleKind.CommonJS,
      esModuleInterop: false,
      ignoreDeprecations: '6.0',
    };
    transpiled.set(key, ts.transpileModule(text, { fileName, compilerOptions }).outputText);
  }
  return transpiled.get(key)!;
}

/** Runs main in a fresh realm, promises included, and returns what it printed. */
export function run(program: Program): string[] {
  const options = optionsOf(program);
  const output: string[] = [];
  const modules = new Map<string, object>();
  const show = (value: unknown) =>
    Array.isArray(value) ? `[${value.map(show)}]` : typeof value === 'function' ? 'function' : String(value);
  const load = (specifier: string) => {
    const stem = specifier.replace(/^\.\/?/, '').replace(/\.[jt]s$/, '') || 'index';
    const name = [`${stem}.ts`, `${stem}.js`].find((candidate) => candidate in program.files);
    if (!name) throw new Error(`Cannot find ${specifier}`);
    if (!modules.has(name)) {
      const exports = {};
      modules.set(name, exports);
      const code = toCommonJs(name, program.files[name], options);
      vm.compileFunction(code, ['exports', 'require'], { parsingContext: context })(exports, load);
    }
    return modules.get(name);
  };
  const context = vm.createContext(
    { console: { log: (...values: unknown[]) => void output.push(values.map(show).join(' ')) }, load },
    { microtaskMode: 'afterEvaluate' },
  );
  PRELUDE.runInContext(context);
  try {
    vm.runInContext(`load('./main')`, context, { timeout: 20_000 });
  } catch (error) {
    output.push(`${CRASHED} ${String(error)}`);
  }
  return output;
}
