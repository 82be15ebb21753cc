import type { CheckpointResult } from '../../../src-shared/api/types';
import { taughtFaultOf, type Assignment, type Ruling } from '../../../src-shared/assignments';
import { isMessage, type Message } from '../../../src-shared/messages/message';
import { messageIn } from '../../../src-shared/messages/verbatim';
import { ENGLISH } from '../../../src-shared/messages/words';

function replaceWithin(whole: Message, part: Message, replacement: Message): Message {
  if (JSON.stringify(whole) === JSON.stringify(part)) return replacement;
  if (!whole.params) return whole;
  const params = Object.entries(whole.params).map(([name, value]) => [
    name,
    isMessage(value) ? replaceWithin(value, part, replacement) : value,
  ]);
  return { ...whole, params: Object.fromEntries(params) };
}

/** If a ruling quotes a fault that the student is meant to find, words it again without the cause. */
export function spoilerIn(assignment: Assignment, ruling: Ruling): CheckpointResult['spoiler'] {
  for (const finding of ruling.witness?.summary.findings ?? []) {
    const taught = taughtFaultOf(assignment, finding.kind);
    if (!taught) continue;
    const quoted = messageIn(finding, 'message');
    const seen = finding.codes?.observation ?? taught.fault.whatHappened;
    const observation = replaceWithin(ruling.reason, quoted, seen);
    if (JSON.stringify(observation) === JSON.stringify(ruling.reason)) continue;
    return { kind: finding.kind, ...ENGLISH.coded({ observation }) };
  }
  return undefined;
}
