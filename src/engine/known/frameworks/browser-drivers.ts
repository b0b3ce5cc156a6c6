import type { Subject } from '../subject';

export const BROWSER_DRIVERS: Subject = {
  name: 'Puppeteer, Playwright and WebDriver',
  calls: {
    takesSourceText: [
      'evaluate',
      'evaluateAll',
      'evaluateHandle',
      'evaluateOnNewDocument',
      '$eval',
      '$$eval',
      'waitForFunction',
      'addInitScript',
      'executeScript',
      'executeAsyncScript',
    ],
  },
};
