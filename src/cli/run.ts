import type { Command, Request } from './command';
import { actions } from './commands/actions';
import { apply } from './commands/apply';
import { graph } from './commands/graph';
import { injectEverywhere } from './commands/inject-everywhere';
import { rank } from './commands/rank';
import { scan } from './commands/scan';
import type { ExitCode, Host } from './host';
import { reportFailure, type Invocation } from './usage';

const RUNNERS: Readonly<Record<Command['name'], (request: Request, host: Host) => ExitCode>> = {
  scan,
  rank,
  graph,
  actions,
  apply,
  'inject-everywhere': injectEverywhere,
};

export function run({ command, request }: Invocation, host: Host): ExitCode {
  try {
    return RUNNERS[command.name](request, host);
  } catch (error) {
    return reportFailure(error, host);
  }
}
