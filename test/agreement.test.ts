import * as meowh from 'meowh';
import { testAgreement } from './support/agreement';

testAgreement(
  () => meowh,
  () => true,
  test,
);
