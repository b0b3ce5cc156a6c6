const TEST_FOLDER =
  /(^|\/)(tests?|specs?|e2e|cypress|playwright|test[-_]?(utils|helpers)|__(tests?|specs?|mocks|fixtures|snapshots)__|\.storybook)\//i;
const TEST_FILE =
  /([._-](test|spec)|\.(tests|test-d|e2e|cy|bench|stories|story|mocks?|fixtures?)|(^|\/)(tests?|setup-?tests?|test[.-]?(setup|utils?|helpers?)|(jest|vitest|mocha)[.-]setup))\.[cm]?[jt]sx?$/i;
const GENERATED_PATH =
  /(^|\/)(__generated__|\.?generated|vendor|third[-_]party)\/|[._](generated|gen|min|bundle|pb)\.[cm]?[jt]sx?$/i;
const GENERATED_HEADER =
  /@generated\b|\bauto-?generated\b(?! (ids?|keys?|names?)\b)|\b(file|code) (is |was |has been )?(automatically |auto-)?generated\b|\bgenerated\b[^]{0,200}\bdo not (edit|modify)\b/i;
const LEADING_COMMENTS = /^(#!.*)?(\s*(\/\/.*|\/\*[^]*?(\*\/|$)|(['"])use \w+\5;?))*/;
const HEADER_LENGTH = 2_000;

/** `path` is relative to the workspace's root, so that a project kept in a folder named `test` is not all tests. */
export function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_FILE.test(path);
}

export function isGeneratedPath(path: string): boolean {
  return GENERATED_PATH.test(path);
}

export function hasGeneratedHeader(text: string): boolean {
  const header = LEADING_COMMENTS.exec(text.slice(0, HEADER_LENGTH))?.[0] ?? '';
  return GENERATED_HEADER.test(header);
}
