import { EventEmitter } from 'node:events';
import { posix } from 'node:path';
import vm from 'node:vm';
import ts from 'typescript';
import { problemsOf } from '../../../tools/sweep/problems';
import type { Program } from './program';

export const ROOT = '/project';
export const CRASHED = 'crashed with';
/** Only a program that recurses until its stack ends prints more, and how far it gets differs from run to run. */
const MOST_LINES = 1000;

/** Keeps recent results, since an action leaves most files of a program as they were. */
function memory<T>(limit: number) {
  const known = new Map<string, T>();
  return (key: string, make: () => T) => {
    if (known.size > limit) known.clear();
    if (!known.has(key)) known.set(key, make());
    return known.get(key)!;
  };
}

const library = memory<ts.SourceFile>(Infinity);
const parsed = memory<ts.SourceFile>(200);
const transpiled = memory<string>(500);

const optionsOf = (program: Program) => ts.convertCompilerOptionsFromJson(program.options, ROOT).options;

/** The program's compile errors, from a compiler that shares nothing with the engine. */
export function compileErrors(program: Program) {
  const options = optionsOf(program);
  const settings = JSON.stringify(program.options);
  const read = (file: string) => program.files[file.slice(ROOT.length + 1)];
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getCurrentDirectory: () => ROOT,
    directoryExists: (folder) => folder.startsWith(ROOT),
    fileExists: (file) => file.startsWith(ROOT) && read(file) !== undefined,
    realpath: (file) => file,
    getSourceFile: (file, format) =>
      file.startsWith(`${ROOT}/`)
        ? parsed(`${file} ${settings} ${read(file)}`, () => ts.createSourceFile(file, read(file), format))
        : library(file, () => ts.createSourceFile(file, ts.sys.readFile(file)!, format)),
  };
  const names = Object.keys(program.files);
  // Unchecked JavaScript has errors of syntax and binding only, which need no standard library.
  const hasTypes = options.checkJs || names.some((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name));
  const compiled = ts.createProgram(
    names.map((name) => `${ROOT}/${name}`),
    hasTypes ? options : { ...options, lib: undefined, noLib: true },
    host,
  );
  const diagnostics = ts.getPreEmitDiagnostics(compiled).filter(({ file }) => hasTypes || file);
  return problemsOf(diagnostics).map(({ file, line, code, message }) => `${file}:${line} TS${code} ${message}`);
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

/** Test runners move these calls above the imports. */
function withMocksFirst(code: string) {
  const { statements } = ts.createSourceFile('test.js', code, ts.ScriptTarget.Latest);
  const texts = statements.map(({ pos, end }) => code.slice(pos, end));
  const isMock = (text: string) => /^\s*(jest|vi)\.mock\(/.test(text);
  return [...texts.filter(isMock), ...texts.filter((text) => !isMock(text))].join(';\n');
}

function toCommonJs(fileName: string, text: string, { target, useDefineForClassFields }: ts.CompilerOptions) {
  return transpiled(`${fileName} ${target} ${useDefineForClassFields} ${text}`, () => {
    const compilerOptions = {
      target,
      useDefineForClassFields,
      module: ts.ModuleKind.CommonJS,
      esModuleInterop: false,
      ignoreDeprecations: '6.0',
    };
    const isCommonJs = /\.c?js$/.test(fileName) && !/\b(import|export)\b/.test(text);
    const code = isCommonJs
      ? text
      : ts.transpileModule(text, { fileName, compilerOptions, jsDocParsingMode: ts.JSDocParsingMode.ParseNone })
          .outputText;
    return /\.(test|spec)\./.test(fileName) ? withMocksFirst(code) : code;
  });
}

const ENDINGS = ['', '.ts', '.js', '.cjs', '/index.ts', '/index.js'];

/** Node's `require` over the program's files. The module `runtime` opens it to the stand-ins for test tools. */
function loaderOf(program: Program, context: vm.Context) {
  const options = optionsOf(program);
  const texts = new Map(
    Object.entries({ ...program.files, ...program.hidden }).map(([name, text]) => [`${ROOT}/${name}`, text]),
  );
  const RealmObject = vm.runInContext('Object', context);
  const cache: Record<string, { exports: unknown }> = {};
  const codeOf = (file: string) => toCommonJs(file, texts.get(file)!, options);
  const readdirSync = (folder: string) =>
    [...texts.keys()]
      .filter((file) => posix.dirname(file) === posix.resolve(ROOT, folder))
      .map((file) => posix.basename(file))
      .sort();
  const builtIn = {
    fs: { readdirSync },
    path: posix,
    events: { EventEmitter },
    runtime: { cache, codeOf, requireFrom },
  };

  function requireFrom(importer: string) {
    const resolve = (specifier: string) => {
      const path = posix.resolve(/^[./]/.test(specifier) ? posix.dirname(importer) : `${ROOT}/node_modules`, specifier);
      const candidates = [path, path.replace(/\.[jt]s$/, '')].flatMap((stem) => ENDINGS.map((ending) => stem + ending));
      const file = candidates.find((candidate) => texts.has(candidate));
      if (!file) throw new Error(`Cannot find ${specifier}`);
      return file;
    };
    const load = (specifier: string) => builtIn[specifier.replace(/^node:/, '')] ?? evaluate(resolve(specifier));
    return Object.assign(load, { resolve, cache });
  }

  function evaluate(file: string) {
    if (cache[file]) return cache[file].exports;
    const module = (cache[file] = { exports: new RealmObject() });
    const parameters = ['exports', 'require', 'module', '__dirname'];
    const body = vm.compileFunction(codeOf(file), parameters, { parsingContext: context });
    body.call(module.exports, module.exports, requireFrom(file), module, posix.dirname(file));
    return module.exports;
  }

  return requireFrom(`${ROOT}/main`);
}

/** Runs main and then the host in a fresh realm, promises included, and returns what they printed. */
export function run(program: Program): string[] {
  const output: string[] = [];
  const show = (value: unknown) =>
    Array.isArray(value) ? `[${value.map(show)}]` : typeof value === 'function' ? 'function' : String(value);
  const context = vm.createContext(
    { console: { log: (...values: unknown[]) => void output.push(values.map(show).join(' ')) } },
    { microtaskMode: 'afterEvaluate' },
  );
  PRELUDE.runInContext(context);
  context.load = loaderOf(program, context);
  try {
    vm.runInContext(`load('./main')`, context, { timeout: 20_000 });
    if (program.hidden?.['host.js']) vm.runInContext(`load('./host')`, context, { timeout: 20_000 });
  } catch (error) {
    output.push(`${CRASHED} ${String(error)}`);
  }
  if (output.length > MOST_LINES) output.push(`${CRASHED} endless recursion`);
  return output;
}
