import type { Host } from './explorer';
import { start } from './start';

declare function acquireVsCodeApi(): Host;

start(window, acquireVsCodeApi());
