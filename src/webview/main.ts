import type { WebviewApi } from './explorer';
import { start } from './start';

declare function acquireVsCodeApi(): WebviewApi;

start(window, acquireVsCodeApi());
