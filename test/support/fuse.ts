import { mountMock } from './fuse-mount';

/** A mount for the tests of one file. Its `test` skips where there can be none. */
export function withMock(settings) {
  const mock = mountMock(settings);
  if (!mock) return { test: test.skip, mount: '' };
  afterAll(mock.remove);
  return { test, ...mock };
}
