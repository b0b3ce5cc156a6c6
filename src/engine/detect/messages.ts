import type { AmbientGroup } from '../model/findings';
import type { Access } from './access';

const AMBIENT: Readonly<Record<AmbientGroup, string>> = {
  environment: 'depends on the environment, so a test passes or fails with the machine it runs on',
  clock: 'reads the real clock, so a test cannot choose the time',
  randomness: 'is random, so a test cannot repeat its result',
  timers: 'uses the real timers, so a test has to wait or patch them',
  network: 'uses the real network, so a test needs a server or has to patch it',
  filesystem: 'uses the real file system, so a test needs real files',
  process: 'acts on real processes, including the one that runs the tests',
  storage: 'uses storage that all tests share, so one test sees what another left there',
  dom: 'uses the browser page, so a test needs a DOM and shares it with other tests',
  console: 'writes to the real console, so a test cannot check the output without patching it',
};

/** What is shared, and why that hinders a test. */
export function messageFor({ kind, group, step, global, subject, leadsTo }: Access): string {
  const it = step.term.kind === 'call' || step.term.kind === 'new' ? `${subject}()` : subject;
  switch (kind) {
    case 'singleton':
      return `${it} hands out the one shared ${global.label}. A test cannot replace it, and its state carries over to the next test.`;
    case 'registry':
      return `${it} uses the global registry ${global.label}. The dependency is in no signature, and a test has to fill and clear the registry.`;
    case 'static-call':
      return `${it} reaches ${leadsTo}. A test cannot replace the call, so it gets the real one.`;
    case 'static-state':
      return `${it} is a static field that changes at run time. What one test leaves in it, the next one finds.`;
    case 'module-state':
      return `${it} is module state that changes at run time. What one test leaves in it, the next one finds.`;
    case 'shared-instance':
      return `${it} is one instance that the whole program shares. A test cannot replace it without mocking its module.`;
    case 'global-object':
      return `${it} lives on the global object, where any code can change it. A test has to set it and restore it.`;
    case 'ambient':
      return `${it} ${AMBIENT[group ?? 'environment']}.`;
    case 'hardwired-new':
      return `${it} builds an object that ${leadsTo ? `reaches ${leadsTo}` : 'does I/O'}. A test cannot put a fake in its place.`;
  }
}
