import { test } from 'vitest';
import { expectAsReleased } from './expect-released';

test('each command keeps its exit status and its JSON', () => expectAsReleased('commands'));
