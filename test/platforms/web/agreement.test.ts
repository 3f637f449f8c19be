import { join } from 'node:path';
import * as core from '../../../lib/core/api';
import { testAgreement } from '../../support/agreement';
import { root } from '../../support/common';
import { withWasm } from './support';

testAgreement(
  () => jest.requireActual(join(root, 'dist/web.cjs')).load(),
  (name) => name in core,
  withWasm,
);
