import type { Ingredient } from './ingredient';

const ARCHIVE = `export class Archive {\nconstructor(private readonly source: Db = FETCH) {}
  put(n: number): number {\nreturn this.source.add(n);\n}\n}
  export function shelve(n: number, source: Db = FETCH): number {\nreturn source.add(n);\n}`;

/** Code that has its dependency as a default already, and callers that rely on it without looking so. */
const relying = (prepare: string, argument: string): Ingredient => ({
  archive: ARCHIVE,
  code: `${prepare}\nconst archive = new Archive(${argument});\nCHANGE\nconsole.log(archive.put(1), shelve(2, ${argument}));`,
  fits: ({ dependency: { use, code } }) =>
    /^[^$]+\.add\(\$\)$/.test(use) && code.includes('rows') && use !== 'Db.add($)',
});

export const DEFAULTS = {
  defaultOmitted: relying('', ''),
  optionalProperty: relying('const given: { source?: Db } = {};', 'given.source'),
  missingElement: relying('const given: Db[] = [];', 'given[0]'),
  missingEntry: relying('const given = new Map<string, Db>();', `given.get('a')`),
  unassignedField: relying('class Given {\nsource!: Db;\n}', 'new Given().source'),
  emptyResult: relying('const given = (found?: Db) => found;', 'given()'),
  untypedValue: relying(`const given = JSON.parse('{}');`, 'given.source'),
} satisfies Record<string, Ingredient>;
