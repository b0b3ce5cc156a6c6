// Writes what follows from the table of kinds into the files that VS Code reads without running any code.
import fs from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { FIRST_STEPS } from '../../../src/engine/model/actions';
import { ADVICE_TABLE, AMBIENT_TABLE, KIND_TABLE, LEVELS, mapTable } from '../../../src/engine/model/kinds';
import { DEFAULT_SETTINGS } from '../../../src/engine/model/settings';

const ROOT = path.resolve(__dirname, '../../..');

type Described = { description: string };

function updateManifest(manifest) {
  const settings = manifest.contributes.configuration.properties;
  const level = ({ description }: Described) => ({ type: 'string', enum: LEVELS, description });
  const toggle = ({ description }: Described) => ({ type: 'boolean', description });
  settings['unglobal.severity'].default = DEFAULT_SETTINGS.severity;
  settings['unglobal.severity'].properties = mapTable(KIND_TABLE, level);
  settings['unglobal.ambient'].properties = mapTable(AMBIENT_TABLE, level);
  settings['unglobal.prefer'].items = { type: 'string', enum: FIRST_STEPS };
  settings['unglobal.advice'].default = DEFAULT_SETTINGS.advice;
  settings['unglobal.advice'].properties = mapTable(ADVICE_TABLE, toggle);
}

function updateSchema({ properties, definitions }) {
  const level = ({ description, defaultLevel }) => ({
    description,
    $ref: '#/definitions/level',
    default: defaultLevel,
  });
  const toggle = ({ description }: Described) => ({ description, type: 'boolean', default: true });
  properties.severity.properties = mapTable(KIND_TABLE, level);
  properties.ambient.properties = mapTable(AMBIENT_TABLE, level);
  properties.advice.properties = mapTable(ADVICE_TABLE, toggle);
  properties.prefer.items = { enum: FIRST_STEPS };
  definitions.level.enum = LEVELS;
}

async function updated(name: string, update: (json) => void) {
  const file = path.join(ROOT, name);
  const json = JSON.parse(fs.readFileSync(file, 'utf8'));
  update(json);
  const text = await format(JSON.stringify(json, null, 2), { ...(await resolveConfig(file)), filepath: file });
  return { file, text };
}

/** Each file as it should be. What does not follow from the table stays as it was written. */
export function generatedFiles() {
  return Promise.all([updated('package.json', updateManifest), updated('unglobal.schema.json', updateSchema)]);
}

export async function main() {
  for (const { file, text } of await generatedFiles()) fs.writeFileSync(file, text);
}
