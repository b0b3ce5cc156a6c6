import type { FactStore } from '../../facts/fact-store';
import type { Snapshot } from '../../project/snapshot';
import { Clients } from '../harm/clients';
import { Configuration } from '../harm/configuration';
import { Impacts } from '../harm/impacts';
import { LibraryUses } from '../harm/library-uses';
import { Loggers } from '../harm/loggers';
import { Touches } from '../harm/touches';
import { Accessors } from './accessors';
import { withoutAllowList, type SettingsOfFile } from './allow';
import { Effects } from './effects';
import { Evaluator } from './evaluator';
import { FileAnswers } from './file-answers';
import { Modules } from './modules';
import { Mutations } from './mutations';
import { State } from './state';

/** Everything that is known across files for one snapshot. Each answer is worked out when it is first asked for. */
export interface Solution {
  readonly settingsFor: SettingsOfFile;
  /** It is the one that `allowingNothing` made. */
  readonly allowsNothing: boolean;
  readonly modules: Modules;
  readonly fileAnswers: FileAnswers;
  readonly values: Evaluator;
  /** Ask it nothing about slots until the writes of every file have been added. */
  readonly mutations: Mutations;
  readonly state: State;
  readonly effects: Effects;
  readonly accessors: Accessors;
  readonly configuration: Configuration;
  readonly libraries: LibraryUses;
  readonly clients: Clients;
  readonly loggers: Loggers;
  readonly touches: Touches;
  readonly impacts: Impacts;
}

export function solutionFor(snapshot: Snapshot, store: FactStore): Solution {
  const settingsFor: SettingsOfFile = (file) => snapshot.settingsFor(file);
  const modules = new Modules(snapshot, store);
  const fileAnswers = new FileAnswers(modules);
  const values = new Evaluator(modules);
  const mutations = new Mutations(values);
  const state = new State(values, mutations);
  const effects = new Effects(values, state, settingsFor);
  const accessors = new Accessors(values, mutations);
  const libraries = new LibraryUses();
  const configuration = new Configuration(values, libraries);
  const clients = new Clients(values, configuration, fileAnswers);
  const loggers = new Loggers(values, clients, libraries);
  const touches = new Touches(values, state, clients, libraries, loggers);
  const impacts = new Impacts(values, state, effects, clients, touches, loggers, settingsFor);
  return {
    settingsFor,
    allowsNothing: false,
    modules,
    fileAnswers,
    values,
    mutations,
    state,
    effects,
    accessors,
    configuration,
    libraries,
    clients,
    loggers,
    touches,
    impacts,
  };
}

/** The same workspace as if nothing were allowed. It shares every answer that `allow` cannot change. */
export function allowingNothing(solution: Solution): Solution {
  const { values, state, clients, touches, loggers } = solution;
  const settingsFor = withoutAllowList(solution.settingsFor);
  const effects = new Effects(values, state, settingsFor);
  const impacts = new Impacts(values, state, effects, clients, touches, loggers, settingsFor);
  return { ...solution, settingsFor, allowsNothing: true, effects, impacts };
}
