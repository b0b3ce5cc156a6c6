import { declaresTests, isGeneratedHeader, isTestModule, mayBeTestPath } from '../../known/questions/files';

const LEADING_COMMENTS = /^(#!.*)?(\s*(\/\/.*|\/\*[^]*?(\*\/|$)|(['"])use \w+\5;?))*/;
const HEADER_LENGTH = 2_000;

/** The role of a file whose path alone does not give it away. */
export function roleByText(file: string, text: string, imports: readonly string[]): 'test' | 'generated' | undefined {
  const looksLikeTest = mayBeTestPath(file) || imports.some(isTestModule);
  if (looksLikeTest && declaresTests(text)) return 'test';
  const header = LEADING_COMMENTS.exec(text.slice(0, HEADER_LENGTH))?.[0] ?? '';
  return isGeneratedHeader(header) ? 'generated' : undefined;
}
