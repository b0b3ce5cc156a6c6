// Every kind of finding and of advice. Settings, SARIF rules, icons and messages follow from these tables.
// After a change, `npm run generate` rewrites package.json and unglobal.schema.json.

export const LEVELS = ['error', 'warning', 'information', 'hint', 'off'] as const;
export type Level = (typeof LEVELS)[number];
export type Severity = Exclude<Level, 'off'>;

/** What a message can say about one access. */
export interface MessageParts {
  /** The access as the code spells it: `Db.getInstance()`. */
  readonly subject: string;
  /** The label of the global. */
  readonly global: string;
  /** What the subject leads to, where that is something else. */
  readonly leadsTo?: string;
  readonly group?: AmbientGroup;
}

interface KindDefinition {
  /** The name of its SARIF rule. */
  readonly title: string;
  /** Explains its setting. */
  readonly description: string;
  readonly defaultLevel: Level;
  /** The name of a VS Code codicon. */
  readonly icon: string;
  /** What is shared, and why that hinders a test. */
  readonly message: (parts: MessageParts) => string;
}

/** In the order in which they are listed to the user. */
export const KIND_TABLE = {
  singleton: {
    title: 'Access to one shared, stateful instance',
    description: 'An accessor that hands out one shared, stateful instance.',
    defaultLevel: 'information',
    icon: 'globe',
    message: ({ subject, global }): string =>
      `${subject} hands out the one shared ${global}. A test cannot replace it, and its state carries over to the next test.`,
  },
  registry: {
    title: 'Lookup or registration in a globally reachable container',
    description: 'A lookup or registration in a globally reachable container.',
    defaultLevel: 'information',
    icon: 'library',
    message: ({ subject, global }): string =>
      `${subject} uses the global registry ${global}. The dependency is in no signature, and a test has to fill and clear the registry.`,
  },
  'static-call': {
    title: 'Static call that reaches mutable state or I/O',
    description: 'A static method or imported function that reaches mutable state or I/O.',
    defaultLevel: 'information',
    icon: 'symbol-method',
    message: ({ subject, leadsTo }): string =>
      `${subject} reaches ${leadsTo}. A test cannot replace the call, so it gets the real one.`,
  },
  'static-state': {
    title: 'Static field that changes after load',
    description: 'A static field that changes after load.',
    defaultLevel: 'information',
    icon: 'symbol-field',
    message: ({ subject }): string =>
      `${subject} is a static field that changes at run time. What one test leaves in it, the next one finds.`,
  },
  'module-state': {
    title: 'Module variable that changes after load',
    description: 'A top-level variable that changes after load.',
    defaultLevel: 'information',
    icon: 'symbol-variable',
    message: ({ subject }): string =>
      `${subject} is module state that changes at run time. What one test leaves in it, the next one finds.`,
  },
  'shared-instance': {
    title: 'Module-level instance with state or I/O',
    description: 'A module-level instance of a class with state or I/O.',
    defaultLevel: 'information',
    icon: 'package',
    message: ({ subject }): string =>
      `${subject} is one instance that the whole program shares. A test cannot replace it without mocking its module.`,
  },
  'global-object': {
    title: 'Application state on the global object',
    description: "The application's own state on globalThis, window or global.",
    defaultLevel: 'information',
    icon: 'window',
    message: ({ subject }): string =>
      `${subject} lives on the global object, where any code can change it. A test has to set it and restore it.`,
  },
  ambient: {
    title: 'Direct use of the environment, clock, network or another platform service',
    description: 'Platform services. Applies to each group that "ambient" does not set, except console and logging.',
    defaultLevel: 'hint',
    icon: 'cloud',
    message: ({ subject, group = 'environment' }): string => `${subject} ${AMBIENT_TABLE[group].hindrance}.`,
  },
  'hardwired-new': {
    title: 'Construction of a class that does I/O or reaches a global',
    description: 'Construction of a class that does I/O or reaches a global.',
    defaultLevel: 'hint',
    icon: 'link',
    message: ({ subject, leadsTo }): string =>
      `${subject} builds an object that ${leadsTo ? `reaches ${leadsTo}` : 'does I/O'}. A test cannot put a fake in its place.`,
  },
} as const satisfies Record<string, KindDefinition>;

interface GroupDefinition extends Pick<KindDefinition, 'description' | 'defaultLevel'> {
  /** Follows the subject in a message. */
  readonly hindrance: string;
}

/** The groups of the kind `ambient`. */
export const AMBIENT_TABLE = {
  environment: {
    description: 'Environment variables and facts about the host.',
    defaultLevel: 'hint',
    hindrance: 'depends on the environment, so a test passes or fails with the machine it runs on',
  },
  clock: {
    description: 'The current time.',
    defaultLevel: 'hint',
    hindrance: 'reads the real clock, so a test cannot choose the time',
  },
  randomness: {
    description: 'Random numbers and ids.',
    defaultLevel: 'hint',
    hindrance: 'is random, so a test cannot repeat its result',
  },
  timers: {
    description: 'Timeouts, intervals and frames.',
    defaultLevel: 'hint',
    hindrance: 'uses the real timers, so a test has to wait or patch them',
  },
  network: {
    description: 'Requests and sockets.',
    defaultLevel: 'hint',
    hindrance: 'uses the real network, so a test needs a server or has to patch it',
  },
  filesystem: {
    description: 'Files and folders.',
    defaultLevel: 'hint',
    hindrance: 'uses the real file system, so a test needs real files',
  },
  process: {
    description: 'The running process and child processes.',
    defaultLevel: 'hint',
    hindrance: 'acts on real processes, including the one that runs the tests',
  },
  storage: {
    description: 'Browser storage.',
    defaultLevel: 'hint',
    hindrance: 'uses storage that all tests share, so one test sees what another left there',
  },
  dom: {
    description: 'The document and the window.',
    defaultLevel: 'hint',
    hindrance: 'uses the browser page, so a test needs a DOM and shares it with other tests',
  },
  database: {
    description: "A library's default database connection.",
    defaultLevel: 'hint',
    hindrance: 'uses the real database, so a test needs one or has to mock the library',
  },
  host: {
    description: 'The editor, desktop shell, browser extension, router or server that runs the code.',
    defaultLevel: 'hint',
    hindrance: 'needs the host that runs the application, so a test has to mock the whole module',
  },
  logging: {
    description: "Loggers, libraries' and the project's own. Applies to findings of every kind.",
    defaultLevel: 'off',
    hindrance: 'writes to the real log, so a test cannot check the output without patching it',
  },
  console: {
    description: 'Console output.',
    defaultLevel: 'off',
    hindrance: 'writes to the real console, so a test cannot check the output without patching it',
  },
} as const satisfies Record<string, GroupDefinition>;

/** Hints about what goes wrong after injection. Each is on by default. */
export const ADVICE_TABLE = {
  'too-many-services': {
    title: 'Constructor with too many injected services',
    description: 'A constructor takes more services than "maxServices".',
  },
  'injected-locator': {
    title: 'Injected container used as a service locator',
    description: 'An injected container is used as a service locator.',
  },
  'only-passed-along': {
    title: 'Dependency that is only passed along',
    description: 'A dependency is only passed along.',
  },
  'bypassed-injection': {
    title: 'Global used although it is already injected',
    description: 'A class reaches for a global that it has injected.',
  },
} as const satisfies Record<string, Pick<KindDefinition, 'title' | 'description'>>;

export type Kind = keyof typeof KIND_TABLE;
export type AmbientGroup = keyof typeof AMBIENT_TABLE;
export type AdviceKind = keyof typeof ADVICE_TABLE;

export const KINDS = Object.keys(KIND_TABLE) as readonly Kind[];
export const AMBIENT_GROUPS = Object.keys(AMBIENT_TABLE) as readonly AmbientGroup[];
export const ADVICE_KINDS = Object.keys(ADVICE_TABLE) as readonly AdviceKind[];

/** One value for each row of a table, by its id. */
export function mapTable<Id extends string, Row, Value>(
  table: Readonly<Record<Id, Row>>,
  valueOf: (row: Row) => Value,
): Record<Id, Value> {
  const values = Object.entries<Row>(table).map(([id, row]) => [id, valueOf(row)]);
  return Object.fromEntries(values) as Record<Id, Value>;
}
