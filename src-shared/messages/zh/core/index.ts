import type { CoreText } from '../../en/core';
import { assignments } from './assignments';
import { build } from './build';
import { cli } from './cli';
import { debugging } from './debugging';
import { endings } from './endings';
import { figures } from './figures';
import { findings } from './findings';
import { grading } from './grading';
import { machine } from './machine';
import { places } from './places';
import { report } from './report';
import { runs } from './runs';
import { storage } from './storage';
import { workspace } from './workspace';

export const core: CoreText = {
  assignments,
  build,
  cli,
  debugging,
  endings,
  figures,
  findings,
  grading,
  machine,
  places,
  report,
  runs,
  storage,
  workspace,
};
