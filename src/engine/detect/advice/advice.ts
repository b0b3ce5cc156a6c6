import type { FileFacts } from '../../facts/facts';
import type { Advice, AdviceKind, Finding } from '../../model/findings';
import type { Source } from '../../project/snapshot';
import type { Detection } from '../findings/findings';
import { ignoredIn } from '../findings/ignore-comments';
import { bypassedInjection } from './bypassed-injection';
import { injectedLocator } from './injected-locator';
import { onlyPassedAlong } from './only-passed-along';
import { servicesOf, type Adviser } from './services';
import { tooManyServices } from './too-many-services';

const ADVISERS: readonly (readonly [AdviceKind, Adviser])[] = [
  ['too-many-services', tooManyServices],
  ['injected-locator', injectedLocator],
  ['only-passed-along', onlyPassedAlong],
  ['bypassed-injection', bypassedInjection],
];

export function adviceIn(
  source: Source,
  facts: FileFacts,
  findings: readonly Finding[],
  detection: Detection,
): Advice[] {
  const { snapshot } = detection.solution.modules;
  if (snapshot.roleOf(facts.file) !== 'source') return [];
  const settings = snapshot.settingsFor(facts.file);
  const isIgnored = ignoredIn(source);
  const advisers = ADVISERS.filter(([kind]) => settings.advice[kind]);
  return facts.classes
    .flatMap((definition) => {
      const uses = facts.uses.filter((use) => use.unit === definition.unit);
      const services = servicesOf(definition, detection.solution);
      const advised = { definition, services, uses, findings, settings, ...detection };
      return advisers.flatMap(([kind, advise]) =>
        advise(advised).map(({ at, message }) => ({ ...detection.catalogue.span(facts.file, at), kind, message })),
      );
    })
    .filter(({ kind, line }) => !isIgnored(kind, line))
    .sort((a, b) => a.start - b.start);
}
