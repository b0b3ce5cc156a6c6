import type { FileFacts } from '../../facts/facts';
import type { Snapshot } from '../../project/snapshot';
import { Accessors } from './accessors';
import { Effects } from './effects';
import { Evaluator } from './evaluator';
import { Modules } from './modules';
import { Mutations } from './mutations';
import { State } from './state';

/** Everything that is known across files for one snapshot. Each answer is worked out when it is first asked for. */
export interface Solution {
  readonly modules: Modules;
  readonly values: Evaluator;
  /** Ask it nothing about slots until the writes of every file have been added. */
  readonly mutations: Mutations;
  readonly state: State;
  readonly effects: Effects;
  readonly accessors: Accessors;
}

export function solutionFor(snapshot: Snapshot, files: ReadonlyMap<string, FileFacts>): Solution {
  const modules = new Modules(snapshot, files);
  const values = new Evaluator(modules);
  const mutations = new Mutations(values);
  const state = new State(values, mutations);
  const effects = new Effects(values, state);
  return { modules, values, mutations, state, effects, accessors: new Accessors(values, mutations) };
}
