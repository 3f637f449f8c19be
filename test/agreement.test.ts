import * as meowh from '../lib';
import { testAgreement } from './support/agreement';

testAgreement(
  () => meowh,
  () => true,
  test,
);
