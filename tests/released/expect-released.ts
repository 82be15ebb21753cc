import { expect } from 'vitest';
import { temporaryFolder } from '../support/app';
import { releasedAnswers, unpackFiles } from './fixtures';
import { brokenPromises } from './promise';
import * as questions from './questions';

/** Asks this version one set of questions. Returns the folder in which it did so. */
export async function expectAsReleased(name, { except = [] } = {}) {
  const folder = unpackFiles(temporaryFolder());
  const promised = Object.entries(releasedAnswers(name)).filter(([key]) => !except.includes(key));
  expect(brokenPromises(Object.fromEntries(promised), await questions[name](folder))).toEqual([]);
  return folder;
}
