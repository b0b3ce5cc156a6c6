import ts from 'typescript';
import type { Steps } from '../../model/progress';
import type { Snapshot } from '../../project/snapshot';
import { collect } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { planPassingOn } from '../dependency-object/passing-on';
import { injectedDefaultAt, type DefaultedParameter } from '../dependency/injected-default';
import { Refused } from '../refusal';
import { build, type Built } from './building';

/**
 * Lets the callers' dependency objects fill the parameters that a batch has added. Which of them can is known only at its
 * end, when each object has all its members. Further files that change are added to `changed`.
 */
export function* linkAll(start: Code, end: Code, changed: Set<string>): Steps<Snapshot> {
  const files = [...changed];
  let code = end;
  for (const file of files) {
    // Passing an argument adds no parameter, so each keeps its place in the list.
    for (let index = 0, parameter; (parameter = defaultsAdded(code, file, start.snapshot)[index]); index++) {
      yield { phase: 'injecting', done: files.length, total: files.length };
      const linked = linkCallers(code, parameter);
      if (!linked) continue;
      for (const edit of linked.edits) changed.add(edit.file);
      code = code.after(linked.after);
    }
  }
  return code.snapshot;
}

function defaultsAdded(code: Code, file: string, before: Snapshot): DefaultedParameter[] {
  const source = code.snapshot.file(file);
  const earlier = before.file(file)?.text ?? '';
  return (source ? collect(source, ts.isParameter) : [])
    .filter((parameter) => parameter.initializer && !earlier.includes(parameter.getText()))
    .flatMap((parameter) => injectedDefaultAt(code, parameter) ?? []);
}

/** The verified edit that lets callers pass the parameter, if any can. */
function linkCallers(code: Code, parameter: DefaultedParameter): Built | undefined {
  // Asking for the checker binds every file, which the guards rely on.
  void code.checker;
  const plan = planPassingOn(code, parameter);
  const built = plan && build(code, plan);
  return built instanceof Refused ? undefined : built;
}
