const TEST_FOLDER =
  /(^|\/)(tests?|e2e|cypress|playwright|test[-_]?(utils|helpers)|__(tests?|specs?|mocks|fixtures|snapshots)__|\.storybook)\/|^(?!(.*\/)?src\/)(.*\/)?specs?\//i;
const TEST_FILE =
  /(\.(tests?|spec|test-d|e2e|e2e-spec|cy|bench|stories|story|mocks?|fixtures?)|(^|\/)(setup-?tests?|test[.-]?(setup|utils?|helpers?)|(jest|vitest|mocha)[.-]setup))\.[cm]?[jt]sx?$/i;
/** `ab-test.ts` and `openapi-spec.ts` are no tests, so with such a name the text decides. */
const PERHAPS_TEST_FILE = /([-_/][Tt]ests?|[-_/][Ss]pec|[a-z](Tests?|Spec))\.[cm]?[jt]sx?$|\/test[-_][^/]+$|\/specs?\//;
const TEST_CALL = /^\s*(describe|it|test|suite|Deno\.test)(\.\w+)*\(/m;
const TEST_RUNNER = /^(vitest|node:test|bun:test|@jest\/globals|mocha|ava|tape?|uvu|@playwright\/test)$/;

const GENERATED_PATH =
  /(^|\/)(__generated__|\.?generated|third[-_]party)\/|^((public|static|assets|lib|js)\/)*vendor\/|[._](generated|gen|min|bundle|pb)\.[cm]?[jt]sx?$/i;
const GENERATED_HEADER =
  /@generated\b|^[\s/*<!-]*(auto-?|automatically )generated\W*($|(file|code|by|from|with|do not)\b)|\bthis (file|code|module) (is|was|has been) (an? )?(automatically |auto-?)?generated\b|generated\b[^]{0,200}\bdo not (edit|modify)\b|\bdo not (edit|modify)\b[^]{0,200}generated\b/im;
const LEADING_COMMENTS = /^(#!.*)?(\s*(\/\/.*|\/\*[^]*?(\*\/|$)|(['"])use \w+\5;?))*/;
const HEADER_LENGTH = 2_000;

/** `path` is relative to the workspace's root, so that a project kept in a folder named `test` is not all tests. */
export function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_FILE.test(path);
}

export function isGeneratedPath(path: string): boolean {
  return GENERATED_PATH.test(path);
}

/** The role of a file whose path alone does not give it away. */
export function roleByText(file: string, text: string, imports: readonly string[]): 'test' | 'generated' | undefined {
  const looksLikeTest = PERHAPS_TEST_FILE.test(file) || imports.some((specifier) => TEST_RUNNER.test(specifier));
  if (looksLikeTest && TEST_CALL.test(text)) return 'test';
  const header = LEADING_COMMENTS.exec(text.slice(0, HEADER_LENGTH))?.[0] ?? '';
  return GENERATED_HEADER.test(header) ? 'generated' : undefined;
}
