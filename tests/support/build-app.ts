import { ensureBuilt } from '../../scripts/bootstrap.js';

/** Global set-up of the tests that drive the built app. */
export default function setup() {
  ensureBuilt();
}
