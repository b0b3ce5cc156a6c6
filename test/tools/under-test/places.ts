import ts from 'typescript';

/** An expression of a consumer that a probe can watch. A `result` or a `call` can be changed as well. */
export interface Place {
  file: string;
  start: number;
  end: number;
  kind: 'body' | 'result' | 'call';
}

const parse = (file: string, text: string) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);

function declarationNamed(texts: ReadonlyMap<string, string>, name: string) {
  return [...texts]
    .flatMap(([file, text]) => [...parse(file, text).statements])
    .flatMap((each): readonly ts.Node[] => (ts.isVariableStatement(each) ? each.declarationList.declarations : [each]))
    .find((each) => !ts.isInterfaceDeclaration(each) && (each as ts.NamedDeclaration).name?.getText() === name);
}

/** The places of a consumer, in the texts after the edit. One that a factory now makes is found in the factory. */
export function placesOf(texts: ReadonlyMap<string, string>, file: string, name: string): Place[] {
  const consumer = declarationNamed(new Map([[file, texts.get(file) ?? '']]), name);
  const value = consumer && ts.isVariableDeclaration(consumer) ? consumer.initializer : undefined;
  const isMade = value && ts.isCallExpression(value) && !value.arguments.length;
  const factory = isMade ? declarationNamed(texts, value.expression.getText()) : undefined;
  const places: Place[] = [];
  const add = (node: ts.Node, kind: Place['kind'], end = node.end) =>
    places.push({ file: node.getSourceFile().fileName, start: kind === 'body' ? end : node.getStart(), end, kind });

  /** `depth` counts the functions around the node, less the factory. */
  const visit = (node: ts.Node, depth: number) => {
    if (ts.isParameter(node) || ts.isConstructorDeclaration(node) || ts.isDecorator(node)) return;
    const body = ts.isFunctionLike(node) ? (node as ts.FunctionLikeDeclaration).body : undefined;
    if (body && depth === 0 && ts.isBlock(body)) add(body, 'body', body.getStart() + 1);
    if (body && depth >= 0 && !ts.isBlock(body)) add(body, 'result');
    if (depth > 0 && ts.isReturnStatement(node) && node.expression) add(node.expression, 'result');
    if (depth > 0 && ts.isExpressionStatement(node)) {
      const call = ts.isAwaitExpression(node.expression) ? node.expression.expression : node.expression;
      if (ts.isCallExpression(call)) add(node.expression, 'call');
    }
    ts.forEachChild(node, (child) => visit(child, body ? depth + 1 : depth));
  };
  const root = factory ?? consumer;
  if (root) visit(root, factory ? -1 : 0);
  return places;
}

const anything = (file: string, text: string) => (/\.[cm]?tsx?$/.test(file) ? `(${text} as any)` : text);

/** Edits that print `PROBE id test-file` whenever the place is reached. */
export function probeEdits({ file, start, end, kind }: Place, id: string) {
  const global = anything(file, 'globalThis');
  const probe = `${global}.process.stderr.write('\\nPROBE ${id} ' + ${global}.expect?.getState().testPath + '\\n')`;
  if (kind === 'body') return [{ file, start, end, text: `;${probe};` }];
  return [
    { file, start, end: start, text: `${kind === 'call' ? 'void ' : ''}(${probe}, ` },
    { file, start: end, end, text: ')' },
  ];
}

/** Edits that give another result, or drop the call. */
export function mutantEdits({ file, start, end, kind }: Place) {
  if (kind === 'call') return [{ file, start, end, text: 'void 0' }];
  return [
    { file, start, end: start, text: '[' },
    { file, start: end, end, text: `, ${anything(file, "'changed'")}][1]` },
  ];
}
