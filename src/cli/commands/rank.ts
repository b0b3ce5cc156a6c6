import { ROOT_OPTION, type Command } from '../command';
import { json } from '../formats/json';
import { line, placeOf } from '../formats/text';
import { Session } from '../session';

export const rank: Command = {
  name: 'rank',
  operand: '[path]',
  summary: 'List the globals in the order in which to fix them',
  options: {
    format: { choices: ['text', 'json'], description: 'The output format (default: text)' },
    root: ROOT_OPTION,
  },
  examples: ['| head', 'src/billing --format json'],
  run(request, host) {
    const session = new Session(request.operand, request, host);
    const ranking = session.engine
      .graph()
      .ranking()
      .filter(({ consumers }) => consumers.some(({ consumer }) => session.covers(consumer.name.file)))
      .map(({ global: { label, kind, declaration }, score, consumers, indirect }) => ({
        declaration,
        figures: {
          global: label,
          kind,
          score,
          consumers: consumers.length,
          indirect,
          accesses: consumers.reduce((sum, { findings }) => sum + findings.length, 0),
        },
      }));
    if (request.value('format') === 'json') {
      const entries = ranking.map(({ figures, declaration: at }) => ({
        ...figures,
        ...(at && { file: session.relative(at.file), line: at.line, column: at.column }),
      }));
      host.out(json({ ranking: entries }));
    } else {
      const rows = ranking.map(({ figures: { score, consumers, indirect, kind, global }, declaration }) =>
        [score, consumers, indirect, kind, global, declaration ? placeOf(declaration, session.relative) : ''].map(
          String,
        ),
      );
      host.out(
        rows.length
          ? table([['Score', 'Consumers', 'Indirect', 'Kind', 'Global', 'Declared at'], ...rows])
          : 'No globals.\n',
      );
    }
    return session.exitCode;
  },
};

const NUMBER_COLUMNS = 3;
const WIDEST_COLUMN = 40;

function table(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell[column < NUMBER_COLUMNS ? 'padStart' : 'padEnd'](Math.min(widths[column] ?? 0, WIDEST_COLUMN));
  return rows.map((row) => line(row.map(pad).join('  ').trimEnd())).join('');
}
