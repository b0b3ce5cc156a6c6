import type { Frame } from 'playwright-core';
import { corpusFolder } from '../corpus/packages';
import { openEditor } from '../../extension/support';
import { legibilityFaults } from './legibility';

const SCAN_TIMEOUT = 600_000;

/**
 * Milliseconds from the end of the analysis of matrix-react-sdk to the first view on screen, in a real editor.
 * The clock starts at the server's last report of progress, so it also counts what the server does for others
 * before its `ready` arrives. Throws if that view, or the view of the most used global, is not legible.
 */
export async function measureFirstView(): Promise<number> {
  const editor = await openEditor({ folder: corpusFolder('matrix') });
  try {
    await editor.command('Unglobal: Show Dependency Graph');
    const frame = await editor.webview('.state');
    // As text, because the TypeScript loader adds helpers to functions that the page does not have.
    const elapsed = await frame.evaluate<number>(`new Promise((resolve, reject) => {
      let lastProgress;
      addEventListener('message', ({ data }) => {
        if (data.status?.state === 'analysing') lastProgress = performance.now();
      });
      const look = () => {
        if (!document.querySelector('.drawing .label')) return requestAnimationFrame(look);
        if (lastProgress === undefined) return reject(new Error('The analysis ended before the panel was open.'));
        requestAnimationFrame(() => resolve(performance.now() - lastProgress));
      };
      look();
      setTimeout(() => reject(new Error('No graph was drawn.')), ${SCAN_TIMEOUT});
    })`);
    await assertLegible(frame, 'The first view');
    await frame.getByRole('button', { name: /, rank 1,/ }).dblclick();
    await frame.locator('.node.focus').waitFor();
    await assertLegible(frame, 'The view of the top global');
    return Math.round(elapsed);
  } finally {
    await editor.close();
  }
}

async function assertLegible(frame: Frame, name: string) {
  const faults = await legibilityFaults(frame);
  if (faults.length > 0) throw new Error(`${name} is not legible:\n${faults.join('\n')}`);
}
