// What a later version owes to a program that was written against the release.
import { createHash } from 'node:crypto';

/** Sentences may be corrected, and these values depend on the computer or the version. */
const ANY_TEXT = [
  'advice',
  'error',
  'explanation',
  'log',
  'message',
  'path',
  'reason',
  'title',
  'noTimeline',
  'meaning',
  'instruction',
];
/** A finding's story may be told better. Each step must keep its fields. */
const ANY_STEPS = ['evidence', 'ending'];
/** Entries may be added to these lists. */
const GROWING = ['findings', 'diagnostics', 'csrs', 'fields'];

const SOME = { string: '<text>', number: '<number>' };

export function digest(text) {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

function fieldsOf(step) {
  const fields = Object.entries(step).map(([name, value]) => [name, SOME[typeof value] ?? '<any>']);
  return Object.fromEntries(fields);
}

/** The part of an answer that is promised. */
export function promisedPart(value, name = '') {
  if (typeof value === 'string' && ANY_TEXT.includes(name)) return SOME.string;
  if (ANY_STEPS.includes(name)) return { '<each>': value.length > 0 ? fieldsOf(value[0]) : {} };
  // Which line of an inlined call is the best to show may be corrected too.
  if (name === 'place' && value)
    return { address: value.address, function: '<any>', file: '<any>', line: '<any>' };
  if (Array.isArray(value)) return value.map((item) => promisedPart(item));
  if (value === null || typeof value !== 'object') return value;
  const entries = Object.entries(value).map(([key, item]) => [key, promisedPart(item, key)]);
  return Object.fromEntries(entries);
}

function brokenInList(promised, actual, path) {
  const broken = (item, index) => brokenPromises(item, actual[index], `${path}[${index}]`);
  if (!GROWING.some((name) => path.endsWith(`.${name}`))) {
    if (actual.length === promised.length) return promised.flatMap(broken);
    return [`${path} has ${actual.length} entries, not ${promised.length}`];
  }
  return promised.flatMap((item) => {
    const index = actual.findIndex(({ kind, name }) => kind === item.kind && name === item.name);
    return broken(item, index);
  });
}

/** Each way in which `actual` falls short of the promised part of a released answer. */
export function brokenPromises(promised, actual, path = '') {
  const differs = [`${path} is ${JSON.stringify(actual)}, not ${JSON.stringify(promised)}`];
  if (actual === undefined) return [`${path} is missing`];
  if (promised === '<any>' || promised === SOME[typeof actual]) return [];
  if (promised === null || typeof promised !== 'object') return promised === actual ? [] : differs;
  if (actual === null || typeof actual !== 'object') return differs;
  if (Array.isArray(promised) || '<each>' in promised) {
    if (!Array.isArray(actual)) return differs;
    if (Array.isArray(promised)) return brokenInList(promised, actual, path);
    return actual.flatMap((item, index) =>
      brokenPromises(promised['<each>'], item, `${path}[${index}]`),
    );
  }
  return Object.entries(promised).flatMap(([name, value]) =>
    brokenPromises(value, actual[name], `${path}.${name}`),
  );
}
