import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const HOSTS = ['server', 'extension', 'webview', 'cli'];
const STAGES = ['syntax', 'known', 'project', 'facts', 'detect', 'cache', 'graph', 'refactor'];
/** The parts of a stage, folders and files alike. Each imports only those before it. */
const PARTS = {
  project: [
    'snapshot',
    'files',
    'parsing',
    'layout',
    'settings',
    'aliases',
    'formatting',
    'compiler',
    'unread-notice',
    'workspace-snapshot',
    'preload',
    'workspace',
  ],
  detect: ['solve', 'kinds', 'findings', 'advice', 'answers', 'analysis', 'snapshot-analysis', 'analyzer'],
  refactor: [
    'refusal',
    'code',
    'hazards',
    'text',
    'dependency',
    'plan',
    'seams',
    'dependency-object',
    'handlers',
    'migration',
    'techniques',
    'actions',
  ],
};
const EDITOR = ['vscode', 'vscode-*'];

const folders = (names) => ({
  regex: `^(\\./|(\\.\\./)+)(${names.join('|')})(/|$)`,
  message: 'This import runs against the layering in docs/architecture.md.',
});
const packages = (group) => ({ group, message: 'This layer may not depend on that package.' });
const layer = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const engineTypesOnly = {
  regex: '/engine(/(?!model/)|$)',
  allowTypeImports: true,
  message: 'Analysis runs in the server. Import types, or values from engine/model.',
};

function stageLayers(stage, index) {
  const laterStages = stage === 'refactor' ? ['cache', 'graph'] : STAGES.slice(index + 1);
  const outside = [folders([...HOSTS, ...laterStages]), packages(EDITOR)];
  const parts = PARTS[stage] ?? [];
  const inner = parts.slice(0, -1).map((part, position) => {
    const laterParts = folders(parts.slice(position + 1));
    return layer(`src/engine/${stage}/${part}{.ts,/**}`, ...outside, laterParts);
  });
  return [layer(`src/engine/${stage}/**`, ...outside), ...inner];
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', 'media/graph.js'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  // The compiler knows the globals of each runtime better than a list would.
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  { files: ['esbuild.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/**/*.{ts,tsx}'], rules: { complexity: ['error', 15] } },
  layer('src/engine/**', folders(HOSTS), packages(EDITOR)),
  layer('src/engine/model/**', folders([...HOSTS, ...STAGES]), packages([...EDITOR, 'typescript', 'node:*'])),
  ...STAGES.flatMap(stageLayers),
  layer('src/protocol/**', folders(HOSTS), engineTypesOnly, packages(['vscode', 'typescript'])),
  layer('src/server/**', folders(['extension', 'webview', 'cli']), packages(['vscode', 'vscode-languageclient'])),
  layer('src/cli/**', folders(['server', 'extension', 'webview']), packages(EDITOR)),
  layer('src/extension/**', folders(['server', 'webview', 'cli']), engineTypesOnly, packages(['typescript'])),
  layer('src/webview/**', folders(['server', 'extension', 'cli']), engineTypesOnly, packages([...EDITOR, 'node:*'])),
);
