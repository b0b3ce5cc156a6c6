import type { Subject } from '../subject';
import { BUILD_OUTPUT } from './build-output';
import { BUNDLERS } from './bundlers';
import { FRAMEWORK_FILES } from './framework-files';
import { GENERATED_CODE } from './generated-code';
import { PACKAGE_MANAGERS } from './package-managers';
import { SCRIPTS } from './scripts';
import { SERVICE_NAMES } from './service-names';
import { TESTS } from './tests';
import { WORDING } from './wording';

export const CONVENTIONS: readonly Subject[] = [
  BUILD_OUTPUT,
  BUNDLERS,
  FRAMEWORK_FILES,
  GENERATED_CODE,
  PACKAGE_MANAGERS,
  SCRIPTS,
  SERVICE_NAMES,
  TESTS,
  WORDING,
];
