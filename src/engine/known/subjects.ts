import { ASSERTIONS } from './assertions';
import { BUNDLERS } from './bundlers';
import { CONTAINERS } from './containers';
import { CONVENTIONS } from './conventions';
import { FRAMEWORKS } from './frameworks';
import { LANGUAGE } from './language';
import { LIBRARIES } from './libraries';
import { PLATFORM } from './platform';
import { RUNNERS } from './runners';
import type { Subject } from './subject';

export const SUBJECTS: readonly Subject[] = [
  ...LANGUAGE,
  ...PLATFORM,
  ...LIBRARIES,
  ...FRAMEWORKS,
  ...BUNDLERS,
  ...CONTAINERS,
  ...RUNNERS,
  ...ASSERTIONS,
  ...CONVENTIONS,
];
