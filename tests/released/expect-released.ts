import { expect } from 'vitest';
import { temporaryFolder } from '../support/app';
import { releasedAnswers, unpackFiles } from './fixtures';
import { brokenPromises } from './promise';
import * as questions from './questions';

/** Asks this version one set of questions. Returns the folder in which it did so. */
export async function expectAsReleased(name) {
  const folder = unpackFiles(temporaryFolder());
  expect(brokenPromises(releasedAnswers(name), await questions[name](folder))).toEqual([]);
  return folder;
}
