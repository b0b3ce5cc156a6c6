import * as v from 'valibot';
import { FIRST_STEPS } from '../../model/actions';
import { ADVICE_KINDS, AMBIENT_GROUPS, KINDS, LEVELS } from '../../model/kinds';
import type { Settings } from '../../model/settings';

/** What one source of settings says. */
export type SettingsLayer = Partial<Omit<Settings, 'severity' | 'ambient' | 'advice'>> & {
  readonly [Key in 'severity' | 'ambient' | 'advice']?: Partial<Settings[Key]>;
};

export interface Problem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

function isPaths(value: unknown): boolean {
  return [value].flat().every((path) => typeof path === 'string' && path.trim() !== '');
}

function settingsSchema(): v.GenericSchema {
  const oneOf = (values: readonly string[]): string => values.map((value) => `"${value}"`).join(', ');
  const object = v.custom((value) => !!value && typeof value === 'object' && !Array.isArray(value), 'an object');
  const section = (entries: Record<string, v.GenericSchema>): v.GenericSchema =>
    v.pipe(object, v.partial(v.strictObject(entries, oneOf(Object.keys(entries).filter((key) => key !== '$schema')))));
  const each = (keys: readonly string[], value: v.GenericSchema): v.GenericSchema =>
    section(Object.fromEntries(keys.map((key) => [key, value])));
  const strings = (item: string, pattern = /\S/): v.GenericSchema =>
    v.array(v.pipe(v.string(item), v.regex(pattern, item)), 'a list of strings');
  const level = v.picklist(LEVELS, `one of ${oneOf(LEVELS)}`);
  const count = 'a whole number of at least 1';
  return section({
    $schema: v.string('a string'),
    severity: each(KINDS, level),
    ambient: each(AMBIENT_GROUPS, level),
    ignore: strings('a glob'),
    compositionRoots: strings('a glob'),
    allow: strings('the name of a global'),
    statefulClasses: strings('of the form "package#Export"', /^[^#\s]+#[^#\s]+$/),
    aliases: v.pipe(object, v.record(v.string(), v.custom(isPaths, 'a path or a list of paths')) as v.GenericSchema),
    prefer: v.array(v.picklist(FIRST_STEPS, `one of ${oneOf(FIRST_STEPS)}`), 'a list of techniques'),
    advice: each(ADVICE_KINDS, v.boolean('true or false')),
    maxServices: v.pipe(v.number(count), v.integer(count), v.minValue(1, count)),
  });
}

/** Keeps what is valid, so that one wrong value does not undo the other settings. */
export function validateSettings(input: unknown, prefix = ''): { layer: SettingsLayer; problems: Problem[] } {
  const schema = settingsSchema();
  const value: unknown = JSON.parse(JSON.stringify(input));
  const problems = new Map<string, Problem>();
  for (;;) {
    const { issues } = v.safeParse(schema, value);
    if (!issues) return { layer: value as SettingsLayer, problems: [...problems.values()] };
    // Later items of a list go first, so that the indexes of the others hold.
    for (const issue of issues.toReversed()) {
      const path = (issue.path ?? []).map(({ key }) => key as string | number);
      const name =
        prefix + path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join('');
      const last = issue.path?.at(-1);
      const wrong = `must be ${issue.message}, not ${JSON.stringify(issue.input)}.`;
      if (!last) return { layer: {}, problems: [{ path, message: `The settings ${wrong}` }] };
      if (problems.has(name)) continue;
      const message =
        last.origin === 'key'
          ? `"${name}" is not a setting. The keys here are ${issue.message}.`
          : `"${name}" ${wrong}`;
      problems.set(name, { path, message });
      if (Array.isArray(last.input)) last.input.splice(last.key as number, 1);
      else delete (last.input as Record<string, unknown>)[last.key as string];
    }
  }
}
