import type { AmbientGroup } from '../../model/findings';
import { SUBJECTS } from '../subjects';
import { matcherOf, type Names } from './name-lists';

/**
 * How an API is reached. Every member of an `object` or a `namespace` is ambient too. The members of a `module` are
 * functions, so a variable that holds one is only another name for it.
 */
const FORMS = {
  functions: 'function',
  classes: 'class',
  values: 'value',
  objects: 'object',
  namespaces: 'namespace',
  modules: 'module',
} as const;

export type AmbientApis = Readonly<Partial<Record<keyof typeof FORMS, Names>>>;

export interface Api {
  readonly group: AmbientGroup;
  readonly form: (typeof FORMS)[keyof typeof FORMS];
  readonly label: string;
}

export const WINDOW: Api = { group: 'dom', form: 'value', label: 'window' };

/** What every setting comes from, as a user knows it. */
export const ENVIRONMENT_VARIABLES = 'process.env';

const APIS: ReadonlyMap<string, Api> = new Map(
  SUBJECTS.flatMap(({ state }) => Object.entries(state?.ambient ?? {})).flatMap(([group, apis]) =>
    entriesOf(group as AmbientGroup, apis),
  ),
);
const isClockClass = matcherOf(SUBJECTS.flatMap(({ state }) => state?.clockClasses ?? []));
const isFixedMember = matcherOf(SUBJECTS.flatMap(({ state }) => state?.fixedMembers ?? []));
const CLASS_OR_CONSTANT = /^[A-Z]\w*$/;

function entriesOf(group: AmbientGroup, apis: AmbientApis): [string, Api][] {
  return Object.entries(FORMS).flatMap(([list, form]) => {
    const names = apis[list as keyof typeof FORMS] ?? [];
    return names.map((name): [string, Api] => [name, { group, form, label: apiLabel(name) }]);
  });
}

/** `fs#readFile` as messages spell it: `fs.readFile`. */
export function apiLabel(name: string): string {
  return name.replace(/#$/, '').replace('#', '.');
}

export function isListedApi(name: string): boolean {
  return APIS.has(name);
}

/** The ambient API that has this name, or that the name is a member of. */
export function apiNamed(name: string): Api | undefined {
  const listed = APIS.get(name);
  if (listed) return listed;
  const cut = Math.max(name.lastIndexOf('.'), name.lastIndexOf('#'));
  if (cut < 0) return undefined;
  const owner = name.slice(0, name[cut] === '#' ? cut + 1 : cut);
  if (owner === WINDOW.label) return WINDOW;
  const api = APIS.get(owner);
  if (!api || !isAmbientMember(api, name.slice(cut + 1))) return undefined;
  return { ...api, form: api.form === 'module' ? 'function' : 'value' };
}

function isAmbientMember({ form }: Api, member: string): boolean {
  if (form === 'object') return true;
  const isSameEverywhere = isFixedMember(member) || CLASS_OR_CONSTANT.test(member);
  return (form === 'namespace' || form === 'module') && !isSameEverywhere;
}

/** The clock, if this is a class that reads it when it is called, or constructed without arguments. */
export function clockNamed(name: string): Api | undefined {
  return isClockClass(name) ? { group: 'clock', form: 'class', label: apiLabel(name) } : undefined;
}

/** Whether a variable initialised with the API is another name for it, rather than a value read from it once. */
export function isFollowed(api: Api, atTopLevel: boolean): boolean {
  return api.form !== 'value' && (atTopLevel || api.form !== 'object');
}
